//! Step 2: forms that are another way to write a standard word. They get its readings.

mod apostrophes;
mod inclusive;
mod line_ends;
mod spoken;
mod inner_marks;
mod typography;
mod variants;
