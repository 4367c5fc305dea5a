//! Row-major matrix products.
//!
//! The matrices are small enough to use in place, which here is twice as fast as a general
//! library that first repacks them. Each sum is taken in one fixed order, without fused
//! multiplication, so every instruction set gives the same result.

use vollform_runtime::tagger::InstructionSet;

use super::lanes::Lanes;

/// The number of columns of a right factor is a multiple of this.
pub const COLUMN_STEP: usize = 32;

/// A matrix, or a view of one transposed.
#[derive(Clone, Copy)]
pub struct Matrix<'a> {
    values: &'a [f32],
    rows: usize,
    columns: usize,
    strides: (usize, usize),
}

impl<'a> Matrix<'a> {
    pub fn new(values: &'a [f32], columns: usize) -> Self {
        Self {
            values,
            rows: values.len() / columns,
            columns,
            strides: (columns, 1),
        }
    }

    pub fn transposed(self) -> Self {
        let strides = (self.strides.1, self.strides.0);
        Self {
            rows: self.columns,
            columns: self.rows,
            strides,
            ..self
        }
    }

    #[inline(always)]
    fn get(self, row: usize, column: usize) -> f32 {
        self.values[row * self.strides.0 + column * self.strides.1]
    }

    /// The values, row by row.
    pub fn to_vec(self) -> Vec<f32> {
        let mut values = Vec::with_capacity(self.values.len());
        for row in 0..self.rows {
            values.extend((0..self.columns).map(|column| self.get(row, column)));
        }
        values
    }

    /// Adds the product of `self` and `right` to `sum`.
    pub fn multiply_into(self, right: &[f32], sum: &mut [f32]) {
        let instructions = InstructionSet::best();
        instructions.run(
            #[inline(always)]
            // SAFETY: the processor has the registers of its best instruction set.
            || unsafe {
                match instructions.vector_bits() {
                    #[cfg(target_arch = "x86_64")]
                    512 => self.multiply_blocks::<std::arch::x86_64::__m512, 8>(right, sum),
                    #[cfg(target_arch = "x86_64")]
                    256 => self.multiply_blocks::<std::arch::x86_64::__m256, 4>(right, sum),
                    _ => self.multiply_blocks::<[f32; 4], 4>(right, sum),
                }
            },
        );
    }

    /// Computes `ROWS` rows of two registers at a time, as many as the processor holds.
    ///
    /// # Safety
    /// The processor must have the registers of `L`.
    #[inline(always)]
    unsafe fn multiply_blocks<L: Lanes, const ROWS: usize>(self, right: &[f32], sum: &mut [f32]) {
        let width = sum.len() / self.rows;
        assert!(width.is_multiple_of(COLUMN_STEP) && right.len() == self.columns * width);
        let right: &[[L::Floats; 2]] = bytemuck::cast_slice(right);
        let sum: &mut [[L::Floats; 2]] = bytemuck::cast_slice_mut(sum);
        let blocks = right.len() / self.columns;
        let mut left = vec![[0.0; ROWS]; self.columns];
        for (first, sums) in (0..).step_by(ROWS).zip(sum.chunks_mut(ROWS * blocks)) {
            for row in 0..ROWS.min(self.rows - first) {
                let values = self.values[(first + row) * self.strides.0..].chunks(self.strides.1);
                for (left, value) in left.iter_mut().zip(values) {
                    left[row] = value[0];
                }
            }
            for block in 0..blocks {
                let mut products = [[L::load(bytemuck::Zeroable::zeroed()); 2]; ROWS];
                for (inner, left) in left.iter().enumerate() {
                    let [low, high] = right[inner * blocks + block];
                    let (low, high) = (L::load(low), L::load(high));
                    for (products, &factor) in products.iter_mut().zip(left) {
                        // SAFETY: the caller vouches for the registers.
                        *products = unsafe {
                            [
                                products[0].add_product(factor, low),
                                products[1].add_product(factor, high),
                            ]
                        };
                    }
                }
                for (row, [low, high]) in products.into_iter().enumerate() {
                    if let Some(sum) = sums.get_mut(row * blocks + block) {
                        // SAFETY: the caller vouches for the registers.
                        *sum = unsafe {
                            [
                                L::load(sum[0]).add_product(1.0, low).store(),
                                L::load(sum[1]).add_product(1.0, high).store(),
                            ]
                        };
                    }
                }
            }
        }
    }
}

/// Adds `values` to `sum`, element by element.
#[inline(always)]
pub fn add(sum: &mut [f32], values: &[f32]) {
    for (sum, value) in sum.iter_mut().zip(values) {
        *sum += value;
    }
}

/// Makes `buffer` hold `len` zeros.
pub fn zeroed(buffer: &mut Vec<f32>, len: usize) -> &mut [f32] {
    buffer.clear();
    buffer.resize(len, 0.0);
    buffer
}
