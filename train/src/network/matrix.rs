//! Row-major matrix products.
//!
//! The matrices are small enough to use in place, which here is twice as fast as a general
//! library that first repacks them. Each sum is taken in one fixed order, without fused
//! multiplication, so every instruction set gives the same result.

use vollform_runtime::tagger::InstructionSet;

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
            || match instructions.has_wide_vectors() {
                true => self.multiply_blocks::<8, COLUMN_STEP>(right, sum),
                false => self.multiply_blocks::<4, 16>(right, sum),
            },
        );
    }

    /// Computes `ROWS` by `COLUMNS` sums at a time, as many as stay in registers.
    #[inline(always)]
    fn multiply_blocks<const ROWS: usize, const COLUMNS: usize>(
        self,
        right: &[f32],
        sum: &mut [f32],
    ) {
        let width = sum.len() / self.rows;
        assert!(width.is_multiple_of(COLUMNS) && right.len() == self.columns * width);
        let (right, blocks) = (right.as_chunks::<COLUMNS>().0, width / COLUMNS);
        let mut left = vec![[0.0; ROWS]; self.columns];
        for (first, sums) in (0..).step_by(ROWS).zip(sum.chunks_mut(ROWS * width)) {
            for (column, left) in left.iter_mut().enumerate() {
                for (row, left) in left.iter_mut().enumerate() {
                    *left = self.get((first + row).min(self.rows - 1), column);
                }
            }
            for block in 0..blocks {
                let mut products = [[0.0; COLUMNS]; ROWS];
                for (inner, left) in left.iter().enumerate() {
                    let right = right[inner * blocks + block];
                    for row in 0..ROWS {
                        for column in 0..COLUMNS {
                            products[row][column] += left[row] * right[column];
                        }
                    }
                }
                for (sums, products) in sums.chunks_mut(width).zip(products) {
                    add(&mut sums[block * COLUMNS..][..COLUMNS], &products);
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
