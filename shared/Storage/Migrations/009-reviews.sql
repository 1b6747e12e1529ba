-- A review becomes a statement. The old rows were copies of all flags: CopiedReviews turns them into statements, and drops them.
DROP INDEX reviews_by_profile;
ALTER TABLE reviews RENAME TO copied_reviews;

-- The fingerprint is that of the measurements which the reviewer saw. The flags are blank where nothing was said.
CREATE TABLE profile_reviews (
  id {key} PRIMARY KEY,
  platform {key} NOT NULL,
  cycle integer NOT NULL,
  direction integer NOT NULL,
  number integer NOT NULL,
  sequence bigint NOT NULL,
  reviewer text NOT NULL,
  reviewed_at bigint NOT NULL,
  note text NOT NULL,
  fingerprint bigint,
  verdict integer,
  flags {bytes},
  accepts integer NOT NULL,
  position_qc text,
  time_qc text,
  undone_by text,
  undone_at bigint
);
CREATE INDEX profile_reviews_by_cycle ON profile_reviews (platform, cycle);

ALTER TABLE range_reviews ADD COLUMN replaces text;

-- The profiles that a range covers. One that came later has no fingerprint. The id is that of the profile's messages.
CREATE TABLE range_profiles (
  id {key} PRIMARY KEY,
  platform {key} NOT NULL,
  cycle integer NOT NULL,
  direction integer NOT NULL,
  number integer NOT NULL,
  range_id {key} NOT NULL,
  fingerprint bigint
);
CREATE INDEX range_profiles_by_cycle ON range_profiles (platform, cycle);

-- An index for the queue, made again whenever a profile's reviews or decision change. The scope has a bit for PRES, TEMP, PSAL and
-- the station, and a profile is complete when none of its faults is left to review.
CREATE TABLE reviewed_profiles (
  platform {key} NOT NULL,
  cycle integer NOT NULL,
  direction integer NOT NULL,
  number integer NOT NULL,
  verdict integer NOT NULL,
  scope integer NOT NULL,
  is_complete integer NOT NULL,
  PRIMARY KEY (platform, cycle, direction, number)
);
