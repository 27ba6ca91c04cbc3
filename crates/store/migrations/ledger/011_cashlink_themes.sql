-- The picture that the Hub shows with a link. Only a Hub request chooses one.
ALTER TABLE cashlinks ADD COLUMN theme INTEGER NOT NULL DEFAULT 0;
