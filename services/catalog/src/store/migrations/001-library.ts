import type { Migration } from '@hearth/runtime';

export const library: Migration = {
  name: 'library',
  sql: `
create extension if not exists pg_trgm schema public;

-- Objects, files and folders all take their ids from here.
create sequence ids as integer;

-- A stamp is new at each change. Unlike a number, it does not come again after a backup is restored.
create table revisions (
  singleton boolean primary key default true check (singleton),
  library bigint not null,
  stickers bigint not null,
  library_stamp uuid not null default gen_random_uuid(),
  stickers_stamp uuid not null default gen_random_uuid()
);
insert into revisions (library, stickers) values (1, 1);

-- Readers that take the revisions to be unchanged until they are told otherwise, or their lease runs out.
create table leases (
  holder uuid primary key,
  granted_at timestamptz not null
);

-- The change log: the revision at which each container last changed, by its public id.
create table container_revisions (
  id text collate "C" primary key,
  revision bigint not null,
  changed_at timestamptz not null default now()
);
create index on container_revisions (revision);

-- In the order of their UPnP classes, which is how a sort by kind orders them.
create type object_kind as enum
  ('group', 'album', 'photoAlbum', 'genre', 'person', 'playlist', 'folder', 'radio', 'track', 'photo', 'video');

-- Rows outlive what they describe, so that an id, and whatever is attached to it, comes back with its object.
-- A copy is a merged server's track that is not listed, because the library has the same recording elsewhere.
create type presence as enum ('present', 'copy', 'offline', 'gone');

-- Items, folders, albums and terms (one value of one tag): the narrow part, which queries filter and sort.
create table objects (
  id integer primary key,
  key text collate "C" not null unique,
  digest text not null,
  kind object_kind not null,
  state presence not null,
  gone_at timestamptz,
  parent_id integer,
  file_id integer,
  album_id integer,
  album_group text collate "C",
  -- For a track: a digest of its title and album, which its copies share.
  likeness text collate "C",
  -- The ids of its terms and of every folder above it.
  links integer[] not null,
  -- A bit for each kind of item that it is or, for a folder, has below it; 0 keeps it out of its folder's listing.
  holds smallint not null,
  -- True for a folder that is listed even when empty, because it can be written to.
  kept boolean,
  -- 0: in the library's own views. 1: only in its source's container. 2: only on its source's own server.
  shelf smallint not null,
  -- For a movement: the title of its work and, on a second line, the composer.
  work text collate "C",
  tag text collate "C",
  folded_title text collate "C" not null,
  title_key text collate "C" not null,
  order_key text collate "C" not null,
  artist_key text collate "C",
  album_key text collate "C",
  genre_key text collate "C",
  date text collate "C",
  added_at timestamptz not null,
  disc integer,
  track integer,
  duration bigint,
  size bigint,
  mime text collate "C",
  art text
);
create index on objects (parent_id) where parent_id is not null;
create index on objects (file_id) where file_id is not null;
create index on objects (album_id) where album_id is not null;
create index on objects (album_group) where album_group is not null;
create index on objects (likeness) where likeness is not null;
create index on objects (kind, tag);
create index on objects (gone_at) where gone_at is not null;
create index objects_links on objects using gin (links);
create index objects_titles on objects using gin (folded_title gin_trgm_ops);
-- A whole file's object has the file's id. These are the rest, such as the tracks of a cue sheet.
create index on objects (file_id) where file_id <> id;

-- How many albums and media items there are, so that asking costs the same in a library of any size. Only the
-- scanner's connection writes such objects, so nobody waits for these rows.
create table tallies (
  kind object_kind,
  state presence,
  shelf smallint,
  is_file boolean,
  size integer not null,
  primary key (kind, state, shelf, is_file)
);
create function tally() returns trigger language plpgsql set search_path from current as $$
begin
  insert into tallies
  select kind, state, shelf, id is not distinct from file_id, count(*) * tg_argv[0]::integer
  from changed where kind in ('album', 'track', 'photo', 'video') group by 1, 2, 3, 4
  on conflict (kind, state, shelf, is_file) do update set size = tallies.size + excluded.size;
  return null;
end $$;
create trigger inserted after insert on objects referencing new table changed execute function tally(1);
create trigger updated_to after update on objects referencing new table changed execute function tally(1);
create trigger updated_from after update on objects referencing old table changed execute function tally('-1');
create trigger deleted after delete on objects referencing old table changed execute function tally('-1');

-- The wide part: what a listing shows, and the rest.
create table records (
  id integer primary key,
  summary json not null,
  detail jsonb not null
);

-- The change log of stickers: the count of revisions.stickers at which each object's last changed.
create table sticker_revisions (
  object_id integer primary key,
  revision bigint not null
);
create index on sticker_revisions (revision);

create table stickers (
  object_id integer not null references objects,
  name text collate "C" not null,
  value text not null,
  updated_at timestamptz not null default now(),
  primary key (object_id, name)
);

-- Each owner (a folder, a source) replaces its own list whole.
create table problems (
  owner text collate "C" not null,
  path text collate "C" not null,
  line integer,
  cause text not null
);
create index on problems (owner);

-- What the scanner last saw on disk. Paths and names are bytes.
create table folders (
  id integer primary key,
  root bytea not null,
  path bytea not null,
  identity text,
  mount boolean not null,
  state presence not null,
  -- A digest of everything that its objects were derived from; null when it must be looked at again.
  signature text
);

create table files (
  id integer primary key,
  folder_id integer not null,
  name bytea not null,
  -- The name without case or extension, by which playlists find it.
  match_key text collate "C" not null,
  size bigint not null,
  -- Size, times and reader version when it was read; null when it has yet to be.
  stamp text,
  identity text collate "C",
  fingerprint text collate "C",
  facts json,
  problem text,
  -- The name, without its extension, that a rename gave it. While it has that name, it stands in for a title tag.
  given_title text,
  found_at timestamptz not null,
  gone_at timestamptz
);
create index on files (folder_id);
create index on files (size, fingerprint);
create index on files (identity);
create index on files (match_key);

-- An entry stays while its object is offline or gone, and is listed again when that returns.
create table playlist_entries (
  playlist_id integer not null references objects on delete cascade,
  entry integer not null,
  position integer not null,
  object_id integer not null references objects,
  -- For a playlist file, the line that the entry came from.
  written text,
  -- For a stored playlist, what other hubs know the entry by.
  uid text collate "C",
  primary key (playlist_id, entry)
);
create index on playlist_entries (object_id);
create index on playlist_entries (uid) where uid is not null;

create table playlist_files (
  file_id integer primary key references files on delete cascade,
  -- How many reasons there have been to resolve it since it last was.
  pending integer not null,
  -- The match keys of its entries: a change to any file with one of them is such a reason.
  keys text[] collate "C" not null
);
create index on playlist_files using gin (keys);

-- Sources that backends fill. Those in the settings are here too, for their state.
create table sources (
  key text collate "C" primary key,
  config json not null,
  from_settings boolean not null,
  added_at timestamptz not null default clock_timestamp(),
  -- What the backend asked to be given at its next refresh, and a digest of the configuration that it was for.
  state json,
  state_for text,
  icons json
);

-- Other media servers whose items are in the library.
create table merges (
  server text collate "C" primary key,
  name text not null,
  added_at timestamptz not null default clock_timestamp()
);

-- What each last listed. Rows outlive a merge, as objects do, so that merging again gives the same ids.
create table merged_items (
  id integer primary key,
  server text collate "C" not null,
  -- Digests by which an item is recognised in a later listing, the surest first.
  by_content text collate "C" not null,
  by_name text collate "C" not null,
  by_id text collate "C" not null,
  item jsonb not null,
  home jsonb not null,
  -- Whether the listing says too little of its streams, and what ffprobe then found.
  vague boolean not null,
  probed jsonb
);
create index on merged_items (server);
create index on merged_items (server) where vague and probed is null;

-- Edits get their identity as they are made, so that one which a backup or a copied data folder also holds is still
-- one edit. Whatever is unshared has yet to be taken into replica_records. Times are in milliseconds.
create table sticker_states (
  object_id integer not null references objects on delete cascade,
  name text collate "C" not null,
  state jsonb not null,
  unshared boolean not null,
  primary key (object_id, name)
);
create index on sticker_states (object_id) where unshared;

-- A row outlives its playlist's object, since the deletion is news too.
create table stored_playlists (
  id integer primary key,
  uid text collate "C" not null unique,
  titled_at bigint not null,
  edited_at bigint not null,
  unshared boolean not null
);

create table removed_entries (
  playlist_id integer not null,
  uid text collate "C" not null,
  removed_at timestamptz not null default now()
);
create index on removed_entries (playlist_id);

-- The rest is empty until the hub first syncs. These are the records that hubs exchange.
create table replica_records (
  service text collate "C" not null,
  kind text collate "C" not null,
  subject text collate "C" not null,
  name text collate "C" not null,
  state jsonb not null,
  visible boolean not null,
  -- Rises with each change to any record.
  position bigint not null,
  -- The run that brought this very state, and so need not be told of it.
  run text,
  primary key (service, kind, subject, name)
);
create index on replica_records (service, position);

-- The last position that each process wrote.
create table replica_epochs (
  epoch text primary key,
  position bigint not null unique
);

-- Keys that mean the same thing share the least of them, which has no row here.
create table replica_aliases (
  key text collate "C" primary key,
  least_key text collate "C" not null
);
create index on replica_aliases (least_key);

-- Each object's content key, as of this digest and duration.
create table replica_keys (
  object_id integer primary key references objects on delete cascade,
  digest text not null,
  duration bigint,
  key text collate "C" not null,
  least_key text collate "C" not null
);
create index on replica_keys (least_key);

-- What sync has placed in writable folders. A row whose file is missing keeps that file from being sent again.
create table received_files (
  feed text collate "C" not null,
  -- The folder that receives, and the path below it, as text.
  folder text collate "C" not null,
  path text collate "C" not null,
  -- Written before the file gets its name, and settled by a look at the disk, so that a crash misleads nobody.
  intended boolean not null,
  -- The sender's version.
  content text not null,
  modified bigint not null,
  conversion text,
  -- The file as it was placed.
  own_content text not null,
  checksum text collate "C" not null,
  size bigint not null,
  mtime bigint not null,
  stamp text,
  primary key (feed, folder, path, intended)
);
create index on received_files (checksum);
`,
};
