-- When a file that an index lists, and that could not be had as listed, is next fetched again. Null if it is not.
ALTER TABLE files ADD COLUMN refetch_at bigint;
UPDATE files SET refetch_at = seen_at WHERE state >= 3 AND origin = 2;
CREATE INDEX files_to_refetch ON files (refetch_at) WHERE refetch_at IS NOT NULL;

-- How often a queued file's message has been sent.
ALTER TABLE files ADD COLUMN times_sent integer NOT NULL DEFAULT 1;
