-- A store of schema version 2, which every later release must open. Documents are zlib-compressed UTF-8.
PRAGMA user_version = 2;
BEGIN TRANSACTION;
CREATE TABLE scenarios (
            token TEXT PRIMARY KEY, owner TEXT NOT NULL, name TEXT NOT NULL,
            revision INTEGER NOT NULL, updated REAL NOT NULL, document BLOB NOT NULL);
INSERT INTO "scenarios" VALUES('sample-edit-token','sample-owner','Jérémie airlift',2,1804489200.0,X'789CAB564ACBC94CCF282956B25288560AF27133343054D25180B08C94626B01A66E0901');
CREATE TABLE shares (
            view_token TEXT PRIMARY KEY, token TEXT NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            name TEXT NOT NULL, created REAL NOT NULL, document BLOB NOT NULL);
INSERT INTO "shares" VALUES('sample-view-token','sample-edit-token','Morning plan',1804485600.0,X'789CAB564ACBC94CCF282956B25288560AF271333430548AAD050059FA06FA');
CREATE INDEX scenarios_by_owner ON scenarios (owner);
CREATE INDEX shares_by_token ON shares (token);
CREATE TABLE live_links (
            view_token TEXT PRIMARY KEY, token TEXT NOT NULL REFERENCES scenarios ON DELETE CASCADE,
            created REAL NOT NULL);
INSERT INTO "live_links" VALUES('sample-live-token','sample-edit-token',1804487400.0);
CREATE INDEX live_links_by_token ON live_links (token);
COMMIT;
