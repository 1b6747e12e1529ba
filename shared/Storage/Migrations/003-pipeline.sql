-- What later cycles look back on, so that the scorer reads no old profile. A change to a cycle deletes its summary and all later ones.
CREATE TABLE summaries (
  platform {key} NOT NULL,
  cycle integer NOT NULL,
  direction integer NOT NULL,
  number integer NOT NULL,
  model_id {key} NOT NULL,
  revision bigint NOT NULL,
  content {bytes} NOT NULL,
  PRIMARY KEY (platform, cycle, direction, number)
);

-- A row is held while more of its float's earlier cycles may be arriving. An older row may have been sent already.
ALTER TABLE pending ADD COLUMN held_until bigint NOT NULL DEFAULT 0;
ALTER TABLE pending ADD COLUMN times_sent integer NOT NULL DEFAULT 1;
CREATE INDEX pending_by_hold ON pending (lane, held_until);

-- A trainer renews its claim while it works, and a run whose claim has lapsed is taken up again.
ALTER TABLE training_runs ADD COLUMN claimed_by text;
ALTER TABLE training_runs ADD COLUMN claimed_until bigint NOT NULL DEFAULT 0;
ALTER TABLE training_runs ADD COLUMN attempts integer NOT NULL DEFAULT 0;

-- Sorted 64-bit hashes of the files from before its start that the full index listed when the watch first read it.
ALTER TABLE watches ADD COLUMN passed_over {bytes};
