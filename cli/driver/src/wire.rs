//! The bytes between the command line and a generated program.
//!
//! Both ends are compiled from this file, so the format needs no version. It is written by hand because
//! serde would more than double the time of a user's first `--native` build.

use std::io::{self, Read, Write};
use std::time::Duration;

use cspc_interval::Interval;

/// A value that can cross the pipe, bit for bit.
pub trait Wire: Sized {
    /// Writes the value.
    fn send(&self, to: &mut impl Write) -> io::Result<()>;

    /// Reads what [`send`](Self::send) wrote.
    fn receive(from: &mut impl Read) -> io::Result<Self>;
}

/// Declares a struct that crosses the pipe field by field.
macro_rules! record {
    ($(#[$meta:meta])* pub struct $name:ident { $($(#[$doc:meta])* pub $field:ident: $type:ty,)* }) => {
        $(#[$meta])*
        pub struct $name { $($(#[$doc])* pub $field: $type,)* }

        impl $crate::Wire for $name {
            fn send(&self, to: &mut impl std::io::Write) -> std::io::Result<()> {
                $($crate::Wire::send(&self.$field, to)?;)*
                Ok(())
            }

            fn receive(from: &mut impl std::io::Read) -> std::io::Result<Self> {
                Ok(Self { $($field: $crate::Wire::receive(from)?,)* })
            }
        }
    };
}
pub(crate) use record;

/// Sends a type as another one.
macro_rules! by_way_of {
    ($type:ty as $other:ty, $there:expr, $back:expr) => {
        impl $crate::Wire for $type {
            fn send(&self, to: &mut impl std::io::Write) -> std::io::Result<()> {
                let there: fn(&Self) -> $other = $there;
                $crate::Wire::send(&there(self), to)
            }

            fn receive(from: &mut impl std::io::Read) -> std::io::Result<Self> {
                let back: fn($other) -> Option<Self> = $back;
                back($crate::Wire::receive(from)?).ok_or(std::io::ErrorKind::InvalidData.into())
            }
        }
    };
}
pub(crate) use by_way_of;

impl<const N: usize> Wire for [u8; N] {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        to.write_all(self)
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        let mut bytes = [0; N];
        from.read_exact(&mut bytes)?;
        Ok(bytes)
    }
}

by_way_of!(u8 as [u8; 1], |&byte| [byte], |[byte]| Some(byte));
by_way_of!(u64 as [u8; 8], |count| count.to_le_bytes(), |bytes| Some(u64::from_le_bytes(bytes)));
by_way_of!(usize as u64, |&count| count as u64, |count| count.try_into().ok());
by_way_of!(bool as u8, |&flag| flag.into(), |byte| Some(byte != 0));
by_way_of!(f64 as u64, |number| number.to_bits(), |bits| Some(f64::from_bits(bits)));
by_way_of!(String as Vec<u8>, |text| text.as_bytes().to_vec(), |bytes| String::from_utf8(bytes).ok());
by_way_of!(Interval as (f64, f64), |x| (x.inf(), x.sup()), |(lo, hi)| Some(Interval::new(lo, hi)));
by_way_of!(Duration as (u64, u64), |time| (time.as_secs(), time.subsec_nanos().into()), |(
    seconds,
    nanos,
)| {
    Duration::from_secs(seconds).checked_add(Duration::from_nanos(nanos))
});

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        self.0.send(to)?;
        self.1.send(to)
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        Ok((A::receive(from)?, B::receive(from)?))
    }
}

impl<T: Wire> Wire for Option<T> {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        self.is_some().send(to)?;
        self.iter().try_for_each(|value| value.send(to))
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        bool::receive(from)?.then(|| T::receive(from)).transpose()
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        self.len().send(to)?;
        self.iter().try_for_each(|item| item.send(to))
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        (0..usize::receive(from)?).map(|_| T::receive(from)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Sample = (Vec<(String, Option<Duration>)>, Vec<Interval>);

    fn sample() -> Sample {
        let named = vec![("θ[0]\n".into(), Some(Duration::MAX)), (String::new(), None)];
        (named, vec![Interval::new(5e-324, 0.1), Interval::ENTIRE, Interval::EMPTY])
    }

    #[test]
    fn values_arrive_as_they_left() {
        let mut bytes = Vec::new();
        sample().send(&mut bytes).unwrap();
        assert_eq!(Sample::receive(&mut &bytes[..]).unwrap(), sample());
    }

    #[test]
    fn a_cut_message_is_an_error() {
        let mut bytes = Vec::new();
        sample().send(&mut bytes).unwrap();
        for end in 0..bytes.len() {
            assert!(Sample::receive(&mut &bytes[..end]).is_err());
        }
    }
}
