//! Python: scopes, translation, linking and primitives.
