//! A block of a PBF: a table of texts, and groups of nodes, ways or relations that refer to it.

use std::borrow::Cow;

use glam::{DVec2, dvec2};

use super::wire::{Damage, Message, Value, running_sums, signed};
use crate::map::format::osm::extract::{Element, Extract, Id, Member, Reference, Role};
use crate::tags::{Interner, Tags};

const DEGREES_PER_NANODEGREE: f64 = 1e-9;
/// Nanodegrees in a step of a coordinate, unless a block says otherwise.
const USUAL_GRANULARITY: i64 = 100;
/// How many items a way or relation counts as, for the memory that it takes even when empty.
const ITEMS_PER_ELEMENT: usize = 4;
/// Bytes of a tag that count as one more.
const BYTES_PER_ITEM: usize = 64;

const UNEVEN: Damage = "lists that belong together differ in length";

/// What all groups of a block share.
struct Block<'a> {
    texts: Vec<Cow<'a, str>>,
    granularity: i64,
    /// In nanodegrees.
    longitude_offset: i64,
    latitude_offset: i64,
}

impl Block<'_> {
    fn text(&self, index: u64) -> Result<&str, Damage> {
        let text = usize::try_from(index).ok().and_then(|index| self.texts.get(index));
        Ok(text.ok_or("a tag or role is not in the table of texts")?)
    }

    fn position(&self, longitude: i64, latitude: i64) -> DVec2 {
        let nanodegrees =
            |offset: i64, steps: i64| offset.saturating_add(self.granularity.saturating_mul(steps)) as f64;
        let east = nanodegrees(self.longitude_offset, longitude);
        let north = nanodegrees(self.latitude_offset, latitude);
        dvec2(east, north) * DEGREES_PER_NANODEGREE
    }
}

/// The integers of one message, by the numbers of their fields. Nodes, ways and relations all have
/// their id as 1 and their tags as 2 and 3, and differ in what 8 to 10 hold.
#[derive(Default)]
struct Record {
    ids: Vec<u64>,
    keys: Vec<u64>,
    values: Vec<u64>,
    lists: [Vec<u64>; 3],
    is_deleted: bool,
}

impl Record {
    /// Fills it anew, in the memory that it has.
    fn read(&mut self, message: Value) -> Result<(), Damage> {
        for list in [&mut self.ids, &mut self.keys, &mut self.values].into_iter().chain(&mut self.lists) {
            list.clear();
        }
        self.is_deleted = false;
        let mut message = Message(message.bytes()?);
        while let Some((number, value)) = message.field()? {
            match number {
                1 => value.append_to(&mut self.ids)?,
                2 => value.append_to(&mut self.keys)?,
                3 => value.append_to(&mut self.values)?,
                4 => self.is_deleted = is_invisible(value)?,
                8..=10 => value.append_to(&mut self.lists[number as usize - 8])?,
                _ => {}
            }
        }
        if self.keys.len() == self.values.len() { Ok(()) } else { Err(UNEVEN) }
    }

    fn id(&self) -> Result<u64, Damage> {
        self.ids.last().copied().ok_or("an element has no id")
    }

    fn pairs(&self) -> impl Iterator<Item = [u64; 2]> + Clone {
        self.keys.iter().zip(&self.values).map(|(&key, &value)| [key, value])
    }
}

/// Whether an element's metadata says that this version deleted it.
fn is_invisible(info: Value) -> Result<bool, Damage> {
    let mut info = Message(info.bytes()?);
    while let Some((number, value)) = info.field()? {
        if number == 6 {
            return Ok(value.integer()? == 0);
        }
    }
    Ok(false)
}

pub struct Parser {
    pub extract: Extract,
    /// Texts, nodes, tags and references so far. Once they are past the most, nothing more is added.
    pub items: u64,
    pub most_items: u64,
    interner: Interner,
}

impl Parser {
    pub fn new(extract: Extract, most_items: u64) -> Self {
        Self { extract, items: 0, most_items, interner: Interner::default() }
    }

    pub fn add_block(&mut self, bytes: &[u8]) -> Result<(), Damage> {
        // What the groups need may come after them.
        let block = self.read_shared(bytes)?;
        let mut record = Record::default();
        let mut message = Message(bytes);
        while let Some((number, value)) = message.field()? {
            if number == 2 {
                self.add_group(value.bytes()?, &block, &mut record)?;
            }
        }
        Ok(())
    }

    fn read_shared<'a>(&mut self, bytes: &'a [u8]) -> Result<Block<'a>, Damage> {
        let mut block =
            Block { texts: vec![], granularity: USUAL_GRANULARITY, longitude_offset: 0, latitude_offset: 0 };
        let mut message = Message(bytes);
        while let Some((number, value)) = message.field()? {
            match number {
                1 => {
                    let mut table = Message(value.bytes()?);
                    while let Some((_, text)) = table.field()? {
                        self.count(1)?;
                        block.texts.push(String::from_utf8_lossy(text.bytes()?));
                    }
                }
                17 => block.granularity = value.integer()?.cast_signed(),
                19 => block.latitude_offset = value.integer()?.cast_signed(),
                20 => block.longitude_offset = value.integer()?.cast_signed(),
                _ => {}
            }
        }
        Ok(block)
    }

    fn add_group(&mut self, bytes: &[u8], block: &Block, record: &mut Record) -> Result<(), Damage> {
        let mut group = Message(bytes);
        while let Some((number, value)) = group.field()? {
            let add = match number {
                1 => Self::add_node,
                2 => Self::add_dense_nodes,
                3 => Self::add_way,
                4 => Self::add_relation,
                _ => continue,
            };
            record.read(value)?;
            self.count(record.ids.len() + record.keys.len())?;
            add(self, record, block)?;
        }
        Ok(())
    }

    fn count(&mut self, items: usize) -> Result<(), Damage> {
        self.items += items as u64;
        if self.items > self.most_items { Err("it holds too much") } else { Ok(()) }
    }

    fn add_node(&mut self, record: &Record, block: &Block) -> Result<(), Damage> {
        let id = signed(record.id()?);
        let [latitudes, longitudes, _] = &record.lists;
        if let (&[latitude], &[longitude]) = (&latitudes[..], &longitudes[..]) {
            self.extract.add_node(id, block.position(signed(longitude), signed(latitude)));
        }
        self.tag_node(id, record.pairs(), block)
    }

    /// The tags of all the nodes are in one list, in which a 0 ends those of each.
    fn add_dense_nodes(&mut self, record: &Record, block: &Block) -> Result<(), Damage> {
        let [latitudes, longitudes, tags] = &record.lists;
        if latitudes.len() != record.ids.len() || longitudes.len() != record.ids.len() {
            return Err(UNEVEN);
        }
        self.count(tags.len().saturating_sub(record.ids.len()) / 2)?;
        let mut tags = &tags[..];
        let places = running_sums(longitudes).zip(running_sums(latitudes));
        for (id, (longitude, latitude)) in running_sums(&record.ids).zip(places) {
            self.extract.add_node(id, block.position(longitude, latitude));
            let (pairs, _) = tags.as_chunks::<2>();
            let count = pairs.iter().take_while(|[key, _]| *key != 0).count();
            self.tag_node(id, pairs[..count].iter().copied(), block)?;
            tags = tags.get(2 * count + 1..).unwrap_or_default();
        }
        Ok(())
    }

    fn tag_node(&mut self, id: Id, pairs: impl Iterator<Item = [u64; 2]> + Clone, block: &Block) -> Result<(), Damage> {
        if pairs.clone().any(|[key, _]| block.text(key).is_ok_and(|key| self.extract.wants_node_key(key))) {
            let tags = self.tags(pairs, block)?;
            self.extract.tag_node(id, tags);
        }
        Ok(())
    }

    fn add_way(&mut self, record: &Record, block: &Block) -> Result<(), Damage> {
        let [references, latitudes, longitudes] = &record.lists;
        self.count(ITEMS_PER_ELEMENT + references.len() + latitudes.len())?;
        let mut way = Element::new(Reference::Way(record.id()?.cast_signed()));
        way.nodes.reserve_exact(references.len());
        way.nodes.extend(running_sums(references));
        // A file can carry the nodes' places on the ways that use them. A node that it lacks is off the globe.
        for (&id, (longitude, latitude)) in way.nodes.iter().zip(running_sums(longitudes).zip(running_sums(latitudes)))
        {
            let position = block.position(longitude, latitude);
            if position.y.abs() <= 90.0 {
                self.extract.add_node(id, position);
            }
        }
        self.add_element(way, record, block)
    }

    fn add_relation(&mut self, record: &Record, block: &Block) -> Result<(), Damage> {
        let [roles, ids, kinds] = &record.lists;
        if roles.len() != ids.len() || kinds.len() != ids.len() {
            return Err(UNEVEN);
        }
        self.count(ITEMS_PER_ELEMENT + 2 * ids.len())?;
        let mut relation = Element::new(Reference::Relation(record.id()?.cast_signed()));
        for ((id, kind), &role) in running_sums(ids).zip(kinds).zip(roles) {
            let reference = match kind {
                0 => continue,
                1 => Reference::Way(id),
                2 => Reference::Relation(id),
                _ => return Err("a member is no node, way or relation"),
            };
            relation.members.push(Member { reference, role: Role::named(block.text(role)?), nodes: vec![] });
        }
        self.add_element(relation, record, block)
    }

    fn add_element(&mut self, mut element: Element, record: &Record, block: &Block) -> Result<(), Damage> {
        if record.is_deleted {
            self.extract.delete(element.reference);
            return Ok(());
        }
        let may_be_wanted = |&key: &u64| block.text(key).map_or(true, |key| self.extract.wants_way_key(key));
        if element.is_open_way() && !record.keys.iter().any(may_be_wanted) {
            self.extract.add_trimmed(element, !record.keys.is_empty());
            return Ok(());
        }
        element.tags = self.tags(record.pairs(), block)?;
        self.extract.add_element(element);
        Ok(())
    }

    fn tags(&mut self, pairs: impl Iterator<Item = [u64; 2]>, block: &Block) -> Result<Tags, Damage> {
        let mut tags = Tags(Vec::with_capacity(pairs.size_hint().0));
        for [key, value] in pairs {
            let key = block.text(key)?;
            let value = block.text(value)?;
            // One long text may be used over and over, and each use may be a copy.
            self.count((key.len() + value.len()) / BYTES_PER_ITEM)?;
            tags.0.push(self.interner.tag(key, value));
        }
        Ok(tags)
    }
}
