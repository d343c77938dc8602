-- A restore brings back what the reader had said of that version's files. Earlier versions have it in their documents alone.
alter table model_version add column reading_warnings text not null default '';
alter table model_version add column solar_warnings text not null default '';
