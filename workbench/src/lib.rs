//! The browser workbench and its JSON API.
