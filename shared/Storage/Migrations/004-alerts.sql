-- A stale float has changed since its alerts and fault groups were worked out, as every float of an older store has.
ALTER TABLE floats ADD COLUMN is_stale integer NOT NULL DEFAULT 1;
CREATE INDEX floats_stale ON floats (platform) WHERE is_stale = 1;

-- A float has news if a watch, rather than a replay, brought one of those changes.
ALTER TABLE files ADD COLUMN is_watched integer NOT NULL DEFAULT 0;
ALTER TABLE floats ADD COLUMN has_news integer NOT NULL DEFAULT 0;

-- Parameter: 0 PRES, 1 TEMP, 2 PSAL. A fault is its word, and a flag the code of its character.
CREATE TABLE alerts (
  id {key} PRIMARY KEY,
  platform {key} NOT NULL,
  centre {key} NOT NULL,
  parameter integer NOT NULL,
  fault text NOT NULL,
  first_cycle integer NOT NULL,
  raised_cycle integer NOT NULL,
  last_cycle integer NOT NULL,
  is_open integer NOT NULL,
  size {real},
  reason text NOT NULL,
  first_time bigint,
  raised_time bigint,
  last_time bigint,
  flag integer NOT NULL
);
CREATE INDEX alerts_by_float ON alerts (platform);

-- The outbox of alerts: a row goes once it is delivered. Channel: 0 the bus, 1 the webhook. The sequence orders a float's messages.
CREATE TABLE alert_messages (
  channel integer NOT NULL,
  id {key} NOT NULL,
  platform {key} NOT NULL,
  sequence bigint NOT NULL,
  change integer NOT NULL,
  alert text NOT NULL,
  is_news integer NOT NULL,
  created_at bigint NOT NULL,
  due_at bigint NOT NULL,
  attempts integer NOT NULL,
  PRIMARY KEY (channel, id)
);
CREATE INDEX alert_messages_by_float ON alert_messages (channel, platform, sequence);

-- The queue of floats: the profiles under each open alert, and the other flagged ones by their fault.
CREATE TABLE fault_groups (
  platform {key} NOT NULL,
  centre {key} NOT NULL,
  alert_id text,
  fault text,
  is_delayed integer NOT NULL,
  is_reviewed integer NOT NULL,
  profiles integer NOT NULL,
  bad integer NOT NULL,
  first_cycle integer NOT NULL,
  last_cycle integer NOT NULL,
  last_time bigint,
  worst_score {real},
  worst_reason text NOT NULL
);
CREATE INDEX fault_groups_by_float ON fault_groups (platform);

-- One flag for one parameter over a range of cycles. Without a last cycle it covers those still to come.
CREATE TABLE range_reviews (
  id {key} PRIMARY KEY,
  platform {key} NOT NULL,
  sequence bigint NOT NULL,
  parameter integer NOT NULL,
  flag integer NOT NULL,
  first_cycle integer NOT NULL,
  last_cycle integer,
  reviewer text NOT NULL,
  reviewed_at bigint NOT NULL,
  note text NOT NULL,
  undone_by text,
  undone_at bigint
);
CREATE INDEX range_reviews_by_float ON range_reviews (platform, sequence);

-- Chosen flags are those that the reviewer set outright, which may lower a file's own.
ALTER TABLE reviews ADD COLUMN chosen_flags {bytes};
ALTER TABLE reviews ADD COLUMN position_qc text;
ALTER TABLE reviews ADD COLUMN time_qc text;

-- A review that follows from range reviews names the last of them, and in its basis all that it was made from.
ALTER TABLE reviews ADD COLUMN range_id text;
ALTER TABLE reviews ADD COLUMN basis text;
