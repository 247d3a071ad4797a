//! Values as bytes: in a checkpoint, between ranks, and between the command line and a generated program.
//!
//! It is written by hand because serde would more than double the time of a user's first build. Checkpoints
//! hold numbers, intervals, pairs, options and lists in this form, so theirs must not change.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::time::Duration;

use cspc_interval::Interval;

use crate::{ContractorStats, Kind, Stats};

/// A value that can be sent or stored, bit for bit.
pub trait Wire: Sized {
    /// Writes the value.
    fn send(&self, to: &mut impl Write) -> io::Result<()>;

    /// Reads what [`send`](Self::send) wrote.
    fn receive(from: &mut impl Read) -> io::Result<Self>;

    /// Writes the items of a list.
    fn send_all(items: &[Self], to: &mut impl Write) -> io::Result<()> {
        items.iter().try_for_each(|item| item.send(to))
    }

    /// Reads that many. The count may be wrong, so it reserves no memory.
    fn receive_all(count: usize, from: &mut impl Read) -> io::Result<Vec<Self>> {
        (0..count).map(|_| Self::receive(from)).collect()
    }
}

/// Sends a struct field by field.
#[doc(hidden)]
#[macro_export]
macro_rules! fields {
    ($name:ident { $($field:ident),* } $(..$rest:expr)?) => {
        impl $crate::wire::Wire for $name {
            fn send(&self, to: &mut impl std::io::Write) -> std::io::Result<()> {
                $($crate::wire::Wire::send(&self.$field, to)?;)*
                Ok(())
            }

            fn receive(from: &mut impl std::io::Read) -> std::io::Result<Self> {
                Ok(Self { $($field: $crate::wire::Wire::receive(from)?,)* $(..$rest)? })
            }
        }
    };
}

/// Declares a struct that is sent field by field.
#[doc(hidden)]
#[macro_export]
macro_rules! record {
    ($(#[$meta:meta])* $vis:vis struct $name:ident { $($(#[$doc:meta])* $own:vis $field:ident: $type:ty,)* }) => {
        $(#[$meta])*
        $vis struct $name { $($(#[$doc])* $own $field: $type,)* }

        $crate::fields!($name { $($field),* });
    };
}

/// Declares an enum that is sent as the number of its variant, and then that one's value if it has one.
#[doc(hidden)]
#[macro_export]
macro_rules! choice {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$doc:meta])* $variant:ident $(($value:ident: $type:ty))?,)* }) => {
        $(#[$meta])*
        $vis enum $name { $($(#[$doc])* $variant $(($type))?,)* }

        const _: () = {
            use $crate::wire::Wire;

            enum Number { $($variant,)* }

            impl Wire for $name {
                fn send(&self, to: &mut impl std::io::Write) -> std::io::Result<()> {
                    match self {
                        $(Self::$variant $(($value))? => {
                            (Number::$variant as u8).send(to)?;
                            $($value.send(to)?;)?
                        })*
                    }
                    Ok(())
                }

                fn receive(from: &mut impl std::io::Read) -> std::io::Result<Self> {
                    match u8::receive(from)? {
                        $(number if number == Number::$variant as u8 => Ok(Self::$variant $((<$type>::receive(from)?))?),)*
                        _ => Err(std::io::ErrorKind::InvalidData.into()),
                    }
                }
            }
        };
    };
}

/// Sends a type as another one.
macro_rules! by_way_of {
    ($type:ty as $other:ty, $there:expr, $back:expr) => {
        impl Wire for $type {
            fn send(&self, to: &mut impl std::io::Write) -> std::io::Result<()> {
                let there: fn(&Self) -> $other = $there;
                Wire::send(&there(self), to)
            }

            fn receive(from: &mut impl std::io::Read) -> std::io::Result<Self> {
                let back: fn($other) -> Option<Self> = $back;
                back(Wire::receive(from)?).ok_or(std::io::ErrorKind::InvalidData.into())
            }
        }
    };
}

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

impl Wire for u8 {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        [*self].send(to)
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        Wire::receive(from).map(|[byte]: [u8; 1]| byte)
    }

    fn send_all(bytes: &[u8], to: &mut impl Write) -> io::Result<()> {
        to.write_all(bytes)
    }

    fn receive_all(count: usize, from: &mut impl Read) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = from.take(count as u64).read_to_end(&mut bytes)?;
        if read == count { Ok(bytes) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    }
}

const KINDS: [Kind; 5] = [Kind::Unique, Kind::Exists, Kind::Inner, Kind::Unknown, Kind::Pending];

by_way_of!(Kind as u8, |&kind| kind as u8, |code| KINDS.into_iter().find(|&kind| kind as u8 == code));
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

fields!(ContractorStats { name, calls, work, refuted, gain });
fields!(Stats { nodes, seconds, threads, work, kernel_work, lane_work, contractors }..Self::default());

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
        T::send_all(self, to)
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        T::receive_all(usize::receive(from)?, from)
    }
}

impl<T: Wire> Wire for Arc<T> {
    fn send(&self, to: &mut impl Write) -> io::Result<()> {
        T::send(self, to)
    }

    fn receive(from: &mut impl Read) -> io::Result<Self> {
        T::receive(from).map(Self::new)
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
