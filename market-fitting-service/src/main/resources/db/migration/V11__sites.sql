-- Each version of a site has all its hours. A site is deleted where its highest version says so, and runs may still read any version.
create table site_version (
  site_id text not null,
  version integer not null,
  deleted boolean not null default false,
  document text not null,
  hours bytea not null,
  primary key (site_id, version)
);
