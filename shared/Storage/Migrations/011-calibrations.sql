-- An operator's acceptance of a float's salinity calibration. The choice (breaks and verdicts) and the stretches are JSON.
CREATE TABLE calibration_reviews (
  id {key} PRIMARY KEY,
  platform {key} NOT NULL,
  sequence bigint NOT NULL,
  reviewer text NOT NULL,
  reviewed_at bigint NOT NULL,
  note text NOT NULL,
  breaks text,
  verdicts text NOT NULL,
  stretches text NOT NULL,
  undone_by text,
  undone_at bigint
);
CREATE INDEX calibration_reviews_by_float ON calibration_reviews (platform, sequence);

-- Its numbers for each profile that the operator saw, so that no later fit changes them. A rejected profile has no error.
ALTER TABLE profile_reviews ADD COLUMN calibration_id {key};
ALTER TABLE profile_reviews ADD COLUMN calibration_verdict integer;
ALTER TABLE profile_reviews ADD COLUMN calibration_factor {real};
ALTER TABLE profile_reviews ADD COLUMN calibration_error {real};
