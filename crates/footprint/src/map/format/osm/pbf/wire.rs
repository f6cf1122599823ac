//! As much of Protocol Buffers as a PBF needs.
//!
//! A message is a row of fields. Each starts with a varint that holds its number and how its value is
//! written: as another varint, or as a length and that many bytes. Those bytes are a text, a message
//! or packed varints. A varint has seven bits a byte, lowest first, and the top bit set where more follow.

/// What is wrong, in words.
pub type Damage = &'static str;

pub const CUT_SHORT: Damage = "the file is cut short";
const OVERRUN: Damage = "a field runs past the end of its message";
const WRONG_TYPE: Damage = "a field is of the wrong type";

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Integer(u64),
    Bytes(&'a [u8]),
    /// Four or eight bytes, which no field that is read has.
    Fixed,
}

impl<'a> Value<'a> {
    pub fn integer(self) -> Result<u64, Damage> {
        match self {
            Self::Integer(integer) => Ok(integer),
            _ => Err(WRONG_TYPE),
        }
    }

    pub fn bytes(self) -> Result<&'a [u8], Damage> {
        match self {
            Self::Bytes(bytes) => Ok(bytes),
            _ => Err(WRONG_TYPE),
        }
    }

    /// Adds the integers of a repeated field, which may come packed or one by one.
    pub fn append_to(self, integers: &mut Vec<u64>) -> Result<(), Damage> {
        let Self::Bytes(bytes) = self else {
            integers.push(self.integer()?);
            return Ok(());
        };
        let mut packed = Message(bytes);
        while !packed.0.is_empty() {
            integers.push(packed.varint()?);
        }
        Ok(())
    }
}

/// The part of a message that has not been read yet.
pub struct Message<'a>(pub &'a [u8]);

impl<'a> Message<'a> {
    /// The next field's number and value.
    pub fn field(&mut self) -> Result<Option<(u64, Value<'a>)>, Damage> {
        if self.0.is_empty() {
            return Ok(None);
        }
        let key = self.varint()?;
        let value = match key & 7 {
            0 => Value::Integer(self.varint()?),
            2 => {
                let length = self.varint()?;
                Value::Bytes(self.take(length)?)
            }
            1 => self.take(8).map(|_| Value::Fixed)?,
            5 => self.take(4).map(|_| Value::Fixed)?,
            _ => return Err("a field is of no known type"),
        };
        Ok(Some((key >> 3, value)))
    }

    pub fn take(&mut self, length: u64) -> Result<&'a [u8], Damage> {
        let length = usize::try_from(length).map_err(|_| OVERRUN)?;
        self.0.split_off(..length).ok_or(OVERRUN)
    }

    fn varint(&mut self) -> Result<u64, Damage> {
        let mut integer = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let &byte = self.0.split_off_first().ok_or(OVERRUN)?;
            integer |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(integer);
            }
        }
        Err("a number is too long")
    }
}

/// Signed integers are written as 0, −1, 1, −2, 2 and so on.
pub fn signed(zigzag: u64) -> i64 {
    (zigzag >> 1).cast_signed() ^ -(zigzag & 1).cast_signed()
}

/// Signed integers that are each written as the step from the one before.
pub fn running_sums(steps: &[u64]) -> impl Iterator<Item = i64> {
    steps.iter().scan(0i64, |sum, &step| {
        *sum = sum.wrapping_add(signed(step));
        Some(*sum)
    })
}
