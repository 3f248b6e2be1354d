-- The last outage, for as long as some peer's lease is still owed its grace.
create table grace (
    only_row   boolean primary key default true check (only_row),
    live_at    timestamptz not null,
    granted_at timestamptz not null,
    due_at     timestamptz not null
);
