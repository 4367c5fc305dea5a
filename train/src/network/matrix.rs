//! Row-major matrix products.

/// A matrix, or a view of one transposed.
#[derive(Clone, Copy)]
pub struct Matrix<'a> {
    values: &'a [f32],
    rows: usize,
    columns: usize,
    strides: (isize, isize),
}

impl<'a> Matrix<'a> {
    pub fn new(values: &'a [f32], columns: usize) -> Self {
        Self {
            values,
            rows: values.len() / columns,
            columns,
            strides: (columns as isize, 1),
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

    /// Adds the product of `self` and `right` to `sum`.
    pub fn multiply_into(self, right: Matrix<'_>, sum: &mut [f32]) {
        assert_eq!(self.columns, right.rows);
        assert_eq!(sum.len(), self.rows * right.columns);
        // SAFETY: `new` derives each shape from its slice, and the assertions match the shapes.
        unsafe {
            matrixmultiply::sgemm(
                self.rows,
                self.columns,
                right.columns,
                1.0,
                self.values.as_ptr(),
                self.strides.0,
                self.strides.1,
                right.values.as_ptr(),
                right.strides.0,
                right.strides.1,
                1.0,
                sum.as_mut_ptr(),
                right.columns as isize,
                1,
            );
        }
    }
}

/// Adds `values` to `sum`, element by element.
#[inline]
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
