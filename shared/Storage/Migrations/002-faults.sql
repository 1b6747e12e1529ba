-- Only columns are added, so that neither engine rewrites a row and a store of any size migrates at once.

-- What the delayed-mode reviewer added to the raw salinity. Like the labels, it is for training alone.
ALTER TABLE profiles ADD COLUMN reviewed_psal_correction {real};

-- Flags are their characters, and a fault is its word.
ALTER TABLE decisions ADD COLUMN tests_overruled bigint NOT NULL DEFAULT 0;
ALTER TABLE decisions ADD COLUMN position_qc text;
ALTER TABLE decisions ADD COLUMN time_qc text;
ALTER TABLE decisions ADD COLUMN fault text;
ALTER TABLE decisions ADD COLUMN psal_correction {real};
ALTER TABLE decisions ADD COLUMN psal_correction_error {real};

-- Rises when a release keeps more of a file than the last did, so that a replay knows which files to read again.
ALTER TABLE files ADD COLUMN reader_version integer NOT NULL DEFAULT 1;

-- 1 for a model that came with the release which stored it.
ALTER TABLE models ADD COLUMN was_bundled integer NOT NULL DEFAULT 0;
