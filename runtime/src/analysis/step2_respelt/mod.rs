//! Step 2: forms that are another way to write a standard word. They get its readings.

mod apostrophes;
mod inclusive;
mod inner_marks;
mod line_ends;
mod spoken;
mod typography;
mod variants;
