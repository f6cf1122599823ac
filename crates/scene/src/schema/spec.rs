//! The kinds of node, and the tree that they form under the spec of a whole file.

use std::sync::OnceLock;

use super::field::{Field, Kind};

/// Every node takes this property. It has been acted on before the check.
pub const LIKE: Field =
    Field::new("like", Kind::Text, "A definition, from which it takes all that it does not say itself.")
        .or_else("none");

/// A kind of node.
pub struct Spec {
    pub name: &'static str,
    pub doc: &'static str,
    pub arguments: &'static [Field],
    /// In groups, so that nodes can share some.
    pub properties: &'static [&'static [Field]],
    pub children: &'static [&'static Spec],
    /// How many of these one parent may hold.
    pub most: usize,
}

impl Spec {
    /// The base of a spec: a node with nothing in it, that its parent may hold once.
    pub const LEAF: Self = Self { name: "", doc: "", arguments: &[], properties: &[], children: &[], most: 1 };

    pub fn properties(&self) -> impl Iterator<Item = &'static Field> + Clone + use<> {
        self.properties.iter().copied().flatten()
    }

    /// Its own properties, and `like`.
    pub fn accepted_properties(&self) -> impl Iterator<Item = &'static Field> + Clone + use<> {
        self.properties().chain([&LIKE])
    }

    /// Its arguments, and then its properties.
    pub fn fields(&self) -> impl Iterator<Item = &'static Field> + use<> {
        self.arguments.iter().chain(self.properties())
    }

    /// Where the kind of node of this name stands among its children.
    pub fn child_index(&self, name: &str) -> Option<usize> {
        self.children.iter().position(|child| child.name == name)
    }

    /// Specs are told apart by address, since two of them may have one name.
    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    pub fn is_named(&self) -> bool {
        self.arguments.first().is_some_and(|field| field.name == "name")
    }

    /// The node with its arguments and required properties, as in `door left=… width=…`.
    pub fn usage(&self) -> String {
        let mut usage = self.name.to_string();
        for field in self.arguments {
            usage += &match field.kind {
                Kind::Number { .. } | Kind::Whole { .. } => format!(" {}", field.name.to_uppercase()),
                _ => format!(" \"{}\"", field.name),
            };
        }
        for field in self.properties().filter(|field| field.is_required()) {
            usage += &format!(" {}=…", field.name);
        }
        usage
    }
}

/// A spec, with the first parent that holds it.
pub struct Nested {
    pub spec: &'static Spec,
    pub parent: &'static Spec,
}

/// Every spec under `root`, once, depth first. The list is made at the first call and kept, so a
/// program can have only one root.
pub fn all_specs(root: &'static Spec) -> &'static [Nested] {
    static ALL: OnceLock<Vec<Nested>> = OnceLock::new();
    ALL.get_or_init(|| {
        let mut all = vec![];
        add_descendants(root, &mut all);
        all
    })
}

fn add_descendants(parent: &'static Spec, all: &mut Vec<Nested>) {
    for &spec in parent.children {
        // A spec may hold itself, as a group holds groups.
        if !all.iter().any(|known| known.spec.is(spec)) {
            all.push(Nested { spec, parent });
            add_descendants(spec, all);
        }
    }
}

/// One that may stand at the top level comes first.
pub fn specs_named(root: &'static Spec, name: &str) -> impl Iterator<Item = &'static Spec> {
    let at_top = root.child_index(name).map(|index| root.children[index]);
    let all = all_specs(root).iter().map(|nested| nested.spec);
    at_top.into_iter().chain(all.filter(move |spec| spec.name == name && at_top.is_none_or(|own| !own.is(spec))))
}
