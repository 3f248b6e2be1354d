-- Storage and traffic are in MiB and bandwidth in Mbit/s, as on the wire, so that sums are exact.

create table edge (
    id            text primary key,
    owner         text        not null,
    kind          text        not null,
    control_url   text        not null,
    -- Kept as it is, since the server has to present it.
    control_token text,
    server_url    text        not null,
    address       text        not null,
    storage       numeric,
    uplink        numeric,
    downlink      numeric,
    connections   numeric,
    overlays      numeric,
    level         integer     not null,
    draining      boolean     not null,
    alive         boolean     not null,
    suspect       boolean     not null,
    registered_at timestamptz not null,
    heard_at      timestamptz not null,
    checked_at    timestamptz,
    lease_seconds bigint      not null,
    expires_at    timestamptz not null
);

-- No foreign keys to the content: a reservation outlives it until its edge has been told.
create table reservation (
    id                   text primary key,
    position             bigint generated always as identity unique,
    state                text        not null,
    origin               text        not null,
    action               text        not null,
    owner                text        not null,
    requester_peer_id    text,
    requester_address    text,
    wanted_site          text,
    wanted_edge          text,
    notification_address text,
    content_id           text,
    overlay_id           text,
    local_overlay        boolean,
    foreign_index_url    text,
    content_bytes        bigint,
    storage              numeric,
    uplink               numeric,
    downlink             numeric,
    connections          numeric,
    overlays             numeric,
    timeout_minutes      numeric,
    max_traffic          numeric,
    seeders              bigint,
    distribution_rate    numeric,
    on_completion        boolean,
    -- The edge whose capacity it holds, and the one that last granted it.
    held_on              text references edge,
    edge_id              text,
    instance_id          text,
    link                 text,
    relay_address        text,
    relay_port           integer,
    -- Whether its present instance holds all of the content, and whether any has.
    complete             boolean     not null,
    was_complete         boolean     not null,
    uploaded             numeric     not null,
    downloaded           numeric     not null,
    downloaded_earlier   numeric     not null,
    used_storage         numeric     not null,
    used_uplink          numeric     not null,
    used_downlink        numeric     not null,
    used_connections     bigint      not null,
    usage_sequence       bigint,
    active_at            timestamptz not null,
    ends_at              timestamptz,
    -- When a timer should take up what is unfinished.
    due_at               timestamptz
);
create index on reservation (edge_id, instance_id);
create index on reservation (held_on);
create index on reservation (overlay_id);
create index on reservation (content_id);
create index on reservation (owner);
create index on reservation (requester_peer_id);
create index on reservation (due_at);

create table priority_key (
    overlay_id text primary key references overlay on delete cascade,
    secret     text not null
);

-- An outbox: written with the completion, and deleted once delivered.
create table notification (
    reservation_id text primary key references reservation on delete cascade,
    attempts       integer     not null default 0,
    due_at         timestamptz not null
);

-- Set for an edge's virtual peer: the level of its edge.
alter table membership add edge_level integer;
