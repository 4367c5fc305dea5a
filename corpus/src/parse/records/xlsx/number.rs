//! Shows the number in a cell as its format means it: 45413 as the date `2024-05-01`, 0.25 as `25%`.
//!
//! A spreadsheet shows dates and decimal marks in the way of its user's country, which the file does
//! not tell. So dates come as in ISO 8601, and numbers with a point and without groups of thousands.

/// A format gives no more places than this, before the point or after it.
const MOST_PLACES: usize = 30;
/// Excel's number of 1 January 1970, and how much later its days start if they count from 1904.
const UNIX_EPOCH: i64 = 25_569;
const DAYS_TO_1904: i64 = 1462;
/// Excel's number of the first day past the year 9999.
const LAST_DAY: f64 = 2_958_466.0;
const DAY_SECONDS: i64 = 86_400;

/// What matters of a format code such as `dd.mm.yyyy` or `0.00%`.
#[derive(Clone, Copy, Debug, Default)]
pub enum NumberFormat {
    #[default]
    General,
    /// So many digits before the point at least, as in the postcode 01067, and so many after it.
    Fixed {
        digits: usize,
        decimals: usize,
        is_percent: bool,
    },
    Moment {
        has_date: bool,
        has_time: bool,
        has_seconds: bool,
    },
}

impl NumberFormat {
    /// The format that has this number in every workbook.
    pub fn built_in(id: u32) -> Self {
        Self::of_code(match id {
            1 | 3 | 5 | 6 | 37 | 38 | 41 | 42 => "0",
            2 | 4 | 7 | 8 | 39 | 40 | 43 | 44 => "0.00",
            9 => "0%",
            10 => "0.00%",
            14..=17 => "d.m.y",
            18 | 20 => "h:mm",
            19 | 21 | 45..=47 => "h:mm:ss",
            22 => "d.m.y h:mm",
            _ => "",
        })
    }

    pub fn of_code(code: &str) -> Self {
        let code = placeholders(code);
        let has = |letters: &str| code.contains(|c| letters.contains(c));
        let (whole, fraction) = code.split_once('.').unwrap_or((&code, ""));
        let zeros = |part: &str| part.matches('0').count().min(MOST_PLACES);
        if code.contains("general") {
            Self::General
        } else if has("dymhs") {
            Self::Moment {
                has_date: has("dy") || !has("hs"),
                has_time: has("hs"),
                has_seconds: has("s"),
            }
        } else if !has("0") || has("e/") || fraction.contains(['#', '?']) && !has("%") {
            Self::General
        } else {
            Self::Fixed {
                digits: zeros(whole),
                decimals: zeros(fraction),
                is_percent: has("%"),
            }
        }
    }

    /// The cell whose `value` is a number as the file has it.
    pub fn show(self, value: &str, counts_from_1904: bool) -> String {
        let number = value.parse::<f64>().ok().filter(|n| n.is_finite());
        // A long id must not lose its last digits.
        let is_whole = value.bytes().all(|byte| byte.is_ascii_digit());
        match (self, number) {
            (_, None) => value.into(),
            (Self::General | Self::Fixed { .. }, _) if is_whole && value.len() > 15 => value.into(),
            (
                Self::Fixed {
                    digits,
                    decimals,
                    is_percent,
                },
                Some(number),
            ) => {
                let (factor, sign) = if is_percent { (100.0, "%") } else { (1.0, "") };
                let scale = 10_f64.powi(decimals as i32);
                let rounded = as_typed(number * factor * scale).round() / scale + 0.0;
                let width = digits + decimals + usize::from(decimals > 0);
                format!("{rounded:0width$.decimals$}{sign}")
            }
            (
                Self::Moment {
                    has_date,
                    has_time,
                    has_seconds,
                },
                Some(days),
            ) if (0.0..LAST_DAY).contains(&days) => {
                let seconds = (days * DAY_SECONDS as f64).round() as i64;
                let day = seconds / DAY_SECONDS + if counts_from_1904 { DAYS_TO_1904 } else { 0 };
                let date = has_date.then(|| date(day));
                let rest = if has_date {
                    seconds % DAY_SECONDS
                } else {
                    seconds
                };
                let minutes = format!("{:02}:{:02}", rest / 3600, rest / 60 % 60);
                let time = match has_seconds {
                    true => format!("{minutes}:{:02}", rest % 60),
                    false => minutes,
                };
                Vec::from_iter(date.into_iter().chain(has_time.then_some(time))).join(" ")
            }
            (_, Some(number)) => as_typed(number).to_string(),
        }
    }
}

/// `number` with the 15 digits that a spreadsheet shows, so that 0.30000000000000004 is 0.3.
fn as_typed(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number)
}

/// The first section of a format code in lower case, without its literal text, colours and locale.
fn placeholders(code: &str) -> String {
    let (mut kept, code) = (String::new(), code.to_ascii_lowercase());
    let mut rest = code.chars();
    while let Some(c) = rest.next() {
        match c {
            ';' => break,
            '\\' | '_' | '*' => drop(rest.next()),
            '"' => drop(rest.find(|&c| c == '"')),
            '[' => {
                let inside = String::from_iter(rest.by_ref().take_while(|&c| c != ']'));
                // `[h]` is a number of hours that may pass 24.
                kept.extend(inside.chars().all(|c| "hms".contains(c)).then_some('h'));
            }
            _ => kept.push(c),
        }
    }
    kept
}

/// The date of Excel's day `number`. Its calendar has a 29 February 1900, which is day 60.
fn date(number: i64) -> String {
    // Days are counted in cycles of 400 years from 1 March of the year 0, so that a leap day is last.
    const CYCLE: i64 = 146_097;
    const TO_UNIX_EPOCH: i64 = 719_468;
    let days = number + i64::from(number < 60) - UNIX_EPOCH + TO_UNIX_EPOCH;
    let in_cycle = days % CYCLE;
    let year = (in_cycle - in_cycle / 1460 + in_cycle / 36_524 - in_cycle / (CYCLE - 1)) / 365;
    let in_year = in_cycle - (365 * year + year / 4 - year / 100);
    let after_march = (5 * in_year + 2) / 153;
    let day = in_year - (153 * after_march + 2) / 5 + 1;
    let month = (after_march + 2) % 12 + 1;
    let year = year + 400 * (days / CYCLE) + i64::from(month <= 2);
    format!("{year:04}-{month:02}-{day:02}")
}

#[cfg(test)]
mod tests {
    use super::NumberFormat;

    #[test]
    fn numbers_come_as_their_format_means_them() {
        for (code, value, shown) in [
            ("General", "0.30000000000000004", "0.3"),
            ("General", "12.0", "12"),
            ("General", "1234567890123456789", "1234567890123456789"),
            ("00000", "1067", "01067"),
            ("#,##0.00\\ [$€-407];[RED]\\-#,##0.00", "1234.5", "1234.50"),
            ("0.00", "2.675", "2.68"),
            ("0\" days\"", "3", "3"),
            ("0.0%", "0.255", "25.5%"),
            ("DD\\.MM\\.YYYY", "45351", "2024-02-29"),
            ("d/m/yy", "1", "1900-01-01"),
            ("[$-407]mmmm", "45657", "2024-12-31"),
            (
                "yyyy-mm-dd hh:mm:ss",
                "45413.604166666664",
                "2024-05-01 14:30:00",
            ),
            ("[h]:mm", "1.5", "36:00"),
        ] {
            assert_eq!(NumberFormat::of_code(code).show(value, false), shown);
        }
        assert_eq!(NumberFormat::built_in(14).show("0", true), "1904-01-01");
    }
}
