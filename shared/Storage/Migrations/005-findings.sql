-- A decision's findings, as a JSON array. It is null for a good profile, and in a row that an earlier release wrote.
ALTER TABLE decisions ADD COLUMN findings text;
