//! Data in from spreadsheets, and spreadsheets and documents out.
