-- What a result has beside its document, and only an export reads.
create table run_attachment (
    id text primary key references run on delete cascade,
    content bytea not null
);
