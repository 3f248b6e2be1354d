create table audit_event (
    position bigint generated always as identity primary key,
    at       timestamptz not null default now(),
    -- Null for a caller without credentials; both are null for the server's own decisions.
    actor    text,
    address  text,
    verb     text        not null,
    topic    text        not null,
    subject  text        not null,
    detail   text        not null
);
create index on audit_event (at);

-- Statistics, in bytes. The totals that are promised are in swarm and peer_activity.
create table throughput (
    minute      timestamptz primary key,
    from_peers  numeric not null,
    from_edges  numeric not null,
    downloaded  numeric not null
);

-- A site is '' for a peer in none, and a source also where it is unknown.
create table site_traffic (
    day      date    not null,
    source   text    not null,
    target   text    not null,
    measured boolean not null,
    bytes    numeric not null,
    primary key (day, source, target, measured)
);
