//! The types of a generated model's fields.

use std::ops::{Index, IndexMut, Range};
use std::{array, slice};

use cspc_interval::{Interval, Union};

/// An array that a model declares with its own range, such as `v[1..=n]`. It has `N` elements, and the
/// first has the index `FIRST`. An index may be of any integer type.
///
/// ```
/// # use cspc_program::Ranged;
/// let v: Ranged<f64, 1, 3> = [0.5, 1.5, 2.5].into();
/// assert_eq!(v[1].abs(), 0.5);
/// assert_eq!(v[v.len()], 2.5);
/// assert_eq!((v.get(0), v.indices()), (None, 1..4));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ranged<T, const FIRST: i64, const N: usize>([T; N]);

impl<T, const FIRST: i64, const N: usize> Ranged<T, FIRST, N> {
    /// The number of elements.
    pub const fn len(&self) -> usize {
        N
    }

    /// Whether there is no element.
    pub const fn is_empty(&self) -> bool {
        N == 0
    }

    /// The model's indices.
    pub const fn indices(&self) -> Range<i64> {
        FIRST..FIRST.saturating_add_unsigned(N as u64)
    }

    /// The element at one of the model's indices.
    pub fn get(&self, index: impl TryInto<i64>) -> Option<&T> {
        self.0.get(Self::offset(index)?)
    }

    /// The element at one of the model's indices, to change it.
    pub fn get_mut(&mut self, index: impl TryInto<i64>) -> Option<&mut T> {
        self.0.get_mut(Self::offset(index)?)
    }

    /// The elements, indexed from 0.
    pub const fn as_array(&self) -> &[T; N] {
        &self.0
    }

    /// The elements, in order.
    pub fn iter(&self) -> slice::Iter<'_, T> {
        self.0.iter()
    }

    /// The elements, in order, to change them.
    pub fn iter_mut(&mut self) -> slice::IterMut<'_, T> {
        self.0.iter_mut()
    }

    fn offset(index: impl TryInto<i64>) -> Option<usize> {
        index.try_into().ok()?.checked_sub(FIRST)?.try_into().ok()
    }

    #[track_caller]
    fn out_of_range() -> ! {
        panic!("index out of range: the {N} indices start at {FIRST}")
    }
}

impl<T, const FIRST: i64, const N: usize> From<[T; N]> for Ranged<T, FIRST, N> {
    fn from(elements: [T; N]) -> Self {
        Self(elements)
    }
}

// One impl for all integer types, so that the element's type is known before a literal's is.
impl<T, I: TryInto<i64>, const FIRST: i64, const N: usize> Index<I> for Ranged<T, FIRST, N> {
    type Output = T;

    #[track_caller]
    fn index(&self, index: I) -> &T {
        let Some(element) = self.get(index) else { Self::out_of_range() };
        element
    }
}

impl<T, I: TryInto<i64>, const FIRST: i64, const N: usize> IndexMut<I> for Ranged<T, FIRST, N> {
    #[track_caller]
    fn index_mut(&mut self, index: I) -> &mut T {
        let Some(element) = self.get_mut(index) else { Self::out_of_range() };
        element
    }
}

impl<T, const FIRST: i64, const N: usize> IntoIterator for Ranged<T, FIRST, N> {
    type Item = T;
    type IntoIter = array::IntoIter<T, N>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T, const FIRST: i64, const N: usize> IntoIterator for &'a Ranged<T, FIRST, N> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T, const FIRST: i64, const N: usize> IntoIterator for &'a mut Ranged<T, FIRST, N> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

/// A scalar or an array of them, laid out flat with its last index fastest. A scalar is an interval or a union.
pub trait Field<S = Interval> {
    /// How many scalars it holds.
    const SCALARS: usize;

    /// Takes its scalars from the start of a slice.
    fn read(scalars: &[S]) -> Self;

    /// Visits its scalars in order.
    fn each(&self, visit: &mut impl FnMut(&S));

    /// Appends its scalars.
    fn write(&self, scalars: &mut Vec<S>)
    where
        S: Copy,
    {
        self.each(&mut |&scalar| scalars.push(scalar));
    }
}

macro_rules! scalars {
    ($($scalar:ty),+) => {$(
        impl Field<Self> for $scalar {
            const SCALARS: usize = 1;

            fn read(scalars: &[Self]) -> Self {
                scalars[0]
            }

            fn each(&self, visit: &mut impl FnMut(&Self)) {
                visit(self);
            }
        }
    )+};
}
scalars!(Interval, Union);

impl<S, T: Field<S>, const N: usize> Field<S> for [T; N] {
    const SCALARS: usize = N * T::SCALARS;

    fn read(scalars: &[S]) -> Self {
        array::from_fn(|index| T::read(&scalars[index * T::SCALARS..]))
    }

    fn each(&self, visit: &mut impl FnMut(&S)) {
        self.iter().for_each(|element| element.each(visit));
    }
}

impl<S, T: Field<S>, const FIRST: i64, const N: usize> Field<S> for Ranged<T, FIRST, N> {
    const SCALARS: usize = <[T; N]>::SCALARS;

    fn read(scalars: &[S]) -> Self {
        Self(Field::read(scalars))
    }

    fn each(&self, visit: &mut impl FnMut(&S)) {
        self.0.each(visit);
    }
}
