create table hybrid_overlay (
    id                 text primary key,
    position           bigint generated always as identity unique,
    owner              text        not null,
    owner_name         text        not null,
    admin_key_hash     text,
    title              text        not null,
    description        text        not null,
    folded_title       text        not null,
    folded_description text        not null,
    tier               text        not null,
    topology           text        not null,
    heartbeat_interval integer     not null,
    heartbeat_timeout  integer     not null,
    cache_messages     integer     not null,
    cache_duration     integer     not null,
    recovery_by        text        not null,
    -- JSON that the Recommendation names and does not define.
    transmit_policy    text,
    access             text        not null,
    key_hash           text,
    listed_ids         text[]      not null,
    blocked_names      text[]      not null,
    source_names       text[]      not null,
    last_ticket        bigint      not null,
    starts_at          timestamptz not null,
    lease_seconds      bigint      not null,
    expires_at         timestamptz not null
);
create index on hybrid_overlay (expires_at);

create table hybrid_channel (
    overlay_id   text    not null references hybrid_overlay on delete cascade,
    position     integer not null,
    id           text    not null,
    type         text    not null,
    attributes   text,
    source_names text[],
    primary key (overlay_id, position)
);

create table hybrid_member (
    overlay_id    text        not null references hybrid_overlay on delete cascade,
    peer_id       text        not null,
    name          text        not null,
    ticket        bigint      not null,
    owner         text        not null,
    password_hash text        not null,
    privileged    boolean     not null,
    admitted_as   text,
    address       text        not null,
    source        text        not null,
    display_name  text,
    public_key    text,
    links         text[]      not null,
    reported_at   timestamptz,
    -- The entry that it was offered first, until it reports where it went.
    offered       text,
    lease_seconds bigint      not null,
    expires_at    timestamptz not null,
    primary key (overlay_id, peer_id),
    unique (overlay_id, ticket)
);
create index on hybrid_member (expires_at);
