-- The centre's adjusted values, as AdjustedCodec packs them. Null in mode R, and in a row that an earlier release wrote.
ALTER TABLE profiles ADD COLUMN adjusted {bytes};
