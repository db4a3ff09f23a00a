//! Comparing catalogs, proposing changes, forecasting demand and merging a partner's catalog.
