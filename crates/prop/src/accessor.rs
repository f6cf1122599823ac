//! Accessors: lists of numbers or vectors in a buffer.
//!
//! An accessor is checked when it is opened, and then read an element at a time. Nothing is unpacked
//! beforehand, so a file costs what its triangles use, whatever counts it claims.

use glam::DVec4;
use rustc_hash::FxHashSet;

use crate::buffers::Buffers;
use crate::document::{self, Sparse};
use crate::error::{Budget, Error, entry, invalid};
use crate::limits;

#[derive(Clone, Copy, PartialEq)]
enum Component {
    I8,
    U8,
    I16,
    U16,
    U32,
    F32,
}

impl Component {
    /// By OpenGL's number for it.
    fn of(code: u32) -> Option<Self> {
        match code {
            5120 => Some(Self::I8),
            5121 => Some(Self::U8),
            5122 => Some(Self::I16),
            5123 => Some(Self::U16),
            5125 => Some(Self::U32),
            5126 => Some(Self::F32),
            _ => None,
        }
    }

    fn bytes(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::U32 | Self::F32 => 4,
        }
    }

    fn is_unsigned(self) -> bool {
        matches!(self, Self::U8 | Self::U16 | Self::U32)
    }

    /// The one at the start of some bytes.
    fn read(self, bytes: &[u8]) -> f64 {
        match self {
            Self::I8 => f64::from(bytes[0].cast_signed()),
            Self::U8 => f64::from(bytes[0]),
            Self::I16 => f64::from(i16::from_le_bytes([bytes[0], bytes[1]])),
            Self::U16 => f64::from(u16::from_le_bytes([bytes[0], bytes[1]])),
            Self::U32 => f64::from(u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])),
            Self::F32 => f64::from(f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])),
        }
    }

    /// As a share of the largest of its type.
    fn normalize(self, value: f64) -> f64 {
        let largest = match self {
            Self::I8 => f64::from(i8::MAX),
            Self::U8 => f64::from(u8::MAX),
            Self::I16 => f64::from(i16::MAX),
            Self::U16 => f64::from(u16::MAX),
            Self::U32 => f64::from(u32::MAX),
            Self::F32 => return value,
        };
        (value / largest).max(-1.0)
    }
}

/// Elements at even steps, all of which are known to lie within the bytes.
#[derive(Clone, Copy)]
struct Elements<'a> {
    bytes: &'a [u8],
    stride: usize,
    count: usize,
}

impl<'a> Elements<'a> {
    fn new(view: &'a [u8], offset: usize, stride: usize, size: usize, count: usize) -> Option<Self> {
        let length = if count == 0 { 0 } else { stride.checked_mul(count - 1)?.checked_add(size)? };
        Some(Self { bytes: view.get(offset..)?.get(..length)?, stride, count })
    }

    fn get(self, index: usize) -> &'a [u8] {
        &self.bytes[index * self.stride..]
    }
}

/// The elements of a sparse accessor that differ from its base.
#[derive(Clone, Copy)]
struct Exceptions<'a> {
    /// In rising order.
    indices: Elements<'a>,
    index_component: Component,
    values: Elements<'a>,
}

impl<'a> Exceptions<'a> {
    fn index(self, place: usize) -> usize {
        self.index_component.read(self.indices.get(place)) as usize
    }

    fn find(self, index: usize) -> Option<&'a [u8]> {
        let mut places = 0..self.indices.count;
        while !places.is_empty() {
            let middle = places.start.midpoint(places.end);
            match self.index(middle).cmp(&index) {
                std::cmp::Ordering::Less => places.start = middle + 1,
                std::cmp::Ordering::Equal => return Some(self.values.get(middle)),
                std::cmp::Ordering::Greater => places.end = middle,
            }
        }
        None
    }
}

#[derive(Clone, Copy)]
pub struct Accessor<'a> {
    number: usize,
    pub count: usize,
    width: usize,
    component: Component,
    is_normalized: bool,
    /// Without any, all are zero.
    base: Option<Elements<'a>>,
    exceptions: Option<Exceptions<'a>>,
}

impl Accessor<'_> {
    /// An element, filled up with ones. It may hold NaN.
    pub fn get(&self, index: usize) -> Result<DVec4, Error> {
        if index >= self.count {
            let fault = format!("has {} elements, but element {index} is asked for", self.count);
            return Err(invalid("accessor", self.number, fault));
        }
        let exception = self.exceptions.and_then(|exceptions| exceptions.find(index));
        let bytes = exception.or_else(|| self.base.map(|base| base.get(index)));
        let mut element = DVec4::ONE;
        for part in 0..self.width {
            let value = bytes.map_or(0.0, |bytes| self.component.read(&bytes[part * self.component.bytes()..]));
            element[part] = if self.is_normalized { self.component.normalize(value) } else { value };
        }
        Ok(element)
    }

    pub fn get_finite(&self, index: usize) -> Result<DVec4, Error> {
        let element = self.get(index)?;
        if element.is_finite() {
            Ok(element)
        } else {
            Err(invalid("accessor", self.number, "holds a number that is not finite"))
        }
    }
}

/// Opens the accessors of a document.
pub struct Accessors<'a> {
    buffers: &'a Buffers<'a>,
    /// The sparse ones whose indices have been checked.
    checked: FxHashSet<usize>,
    sparse_entries: Budget,
}

impl<'a> Accessors<'a> {
    pub fn new(buffers: &'a Buffers<'a>) -> Self {
        let sparse_entries = Budget::new(limits::SPARSE_ENTRIES, "entries in sparse accessors");
        Self { buffers, checked: FxHashSet::default(), sparse_entries }
    }

    /// One that holds the indices of vertices.
    pub fn open_indices(&mut self, number: usize) -> Result<Accessor<'a>, Error> {
        let accessor = self.open(number, &["SCALAR"])?;
        if !accessor.component.is_unsigned() || accessor.is_normalized {
            return Err(invalid("accessor", number, "is used for indices, but does not hold whole numbers"));
        }
        Ok(accessor)
    }

    /// One that must be of one of some types, such as `VEC3`.
    pub fn open(&mut self, number: usize, kinds: &[&str]) -> Result<Accessor<'a>, Error> {
        let source: &document::Accessor = entry(&self.buffers.document.accessors, "accessor", number)?;
        let fault = |fault: &str| invalid("accessor", number, fault);
        if !kinds.contains(&source.kind.as_str()) {
            return Err(fault(&format!("is used as a {}, but is of another type", kinds[0])));
        }
        let width = source.kind.strip_prefix("VEC").and_then(|digit| digit.parse().ok()).unwrap_or(1);
        let component = Component::of(source.component_type).ok_or_else(|| fault("has an unknown component type"))?;
        let size = width * component.bytes();

        let mut base = None;
        if let Some(view) = source.buffer_view {
            let bytes = self.buffers.view(view)?;
            let stride = self.buffers.document.buffer_views[view].byte_stride.filter(|&step| step > 0).unwrap_or(size);
            if stride < size {
                return Err(fault("has elements that overlap"));
            }
            let elements = Elements::new(bytes, source.byte_offset, stride, size, source.count);
            base = Some(elements.ok_or_else(|| fault("reaches past the end of its data"))?);
        }
        let exceptions = source.sparse.as_ref().map(|sparse| self.exceptions(number, sparse, size)).transpose()?;
        Ok(Accessor {
            number,
            count: source.count,
            width,
            component,
            is_normalized: source.normalized,
            base,
            exceptions,
        })
    }

    fn exceptions(&mut self, number: usize, sparse: &Sparse, size: usize) -> Result<Exceptions<'a>, Error> {
        let fault = |fault: &str| invalid("accessor", number, fault);
        let index_component = Component::of(sparse.indices.component_type).filter(|component| component.is_unsigned());
        let index_component = index_component.ok_or_else(|| fault("has sparse indices that are not whole numbers"))?;
        let buffers = self.buffers;
        let list = |list: &document::SparseList, size: usize| {
            Elements::new(buffers.view(list.buffer_view)?, list.byte_offset, size, size, sparse.count)
                .ok_or_else(|| fault("reaches past the end of its sparse data"))
        };
        let indices = list(&sparse.indices, index_component.bytes())?;
        let exceptions = Exceptions { indices, index_component, values: list(&sparse.values, size)? };

        if self.checked.insert(number) {
            self.sparse_entries.spend(sparse.count)?;
            let count = buffers.document.accessors[number].count;
            let then_count = (0..sparse.count).map(|place| exceptions.index(place)).chain([count]);
            if !then_count.is_sorted_by(|earlier, later| earlier < later) {
                return Err(fault("has sparse indices that are out of order or out of range"));
            }
        }
        Ok(exceptions)
    }
}
