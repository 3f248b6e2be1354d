-- An "owner" is a principal: user:NAME, key:SHA256 or address:IP.

create table access_token (
    id          text primary key,
    name        text        not null,
    role        text        not null,
    secret_hash text        not null unique,
    created_at  timestamptz not null
);

create table overlay (
    id                      text primary key,
    position                bigint generated always as identity unique,
    version                 bigint      not null,
    owner                   text        not null,
    owner_label             text        not null,
    index_url               text,
    lease_seconds           bigint      not null,
    activity_enabled        boolean     not null,
    report_interval_seconds bigint      not null,
    access                  text        not null,
    key_hash                text,
    listed_ids              text[]      not null,
    created_at              timestamptz not null
);
create index on overlay (owner_label, position);

create table membership (
    overlay_id      text        not null references overlay on delete cascade,
    peer_id         text        not null,
    door            text        not null,
    owner           text        not null,
    privileged      boolean     not null,
    admitted_as     text,
    address         text        not null,
    port            integer,
    is_public       boolean,
    -- Set if the address is only a claim: where the claim came from.
    claimed_from    text,
    -- A dual-stack client's endpoint in the other address family.
    other_address   text,
    other_port      integer,
    other_until     timestamptz,
    -- A random number, so that an index range is a random sample.
    lot             integer     not null default floor(random() * 2147483647),
    lease_seconds   bigint      not null,
    joined_at       timestamptz not null,
    expires_at      timestamptz not null,
    primary key (overlay_id, peer_id)
);
create index on membership (overlay_id, lot);
create index on membership (overlay_id, address, port);
create index on membership (overlay_id, owner);
create index on membership (expires_at);

-- No foreign key to overlay: the index also serves foreign overlay servers.
create table content (
    id                 text primary key,
    position           bigint generated always as identity unique,
    version            bigint      not null,
    service            text        not null,
    title              text        not null,
    folded_title       text        not null,
    owner              text        not null,
    owner_label        text        not null,
    overlay_id         text        not null,
    oms_address        text        not null,
    content_type       text,
    fragment_kib       bigint,
    fragment_count     bigint      not null,
    description        text,
    access             text        not null,
    key_hash           text,
    listed_ids         text[]      not null,
    info_hash          text unique,
    total_bytes        bigint,
    init_date          integer,
    init_time          integer,
    gmt_hours          numeric,
    key_frame_seconds  numeric,
    key_frame_frames   numeric,
    frame_rate         numeric,
    bit_rate           numeric,
    encoding           text,
    created_at         timestamptz not null
);
create index on content (overlay_id);
create index on content (owner_label, position);

create table content_file (
    content_id   text    not null references content on delete cascade,
    position     integer not null,
    path         text    not null,
    name         text    not null,
    stated_size  bigint  not null,
    bytes        bigint,
    fragment_ids text[]  not null,
    hashes       text[]  not null,
    primary key (content_id, position)
);

create table announce_key (
    secret_hash text primary key,
    content_id  text        not null references content on delete cascade,
    token_id    text references access_token on delete cascade,
    holder      text,
    privileged  boolean     not null,
    admitted_as text,
    created_at  timestamptz not null
);
create index on announce_key (content_id);
create index on announce_key (token_id);

-- The activity of one overlay. Its sums hold the peers whose own rows have been rolled up.
create table swarm (
    overlay_id       text primary key,
    downloads        bigint  not null default 0,
    uploaded_bytes   numeric not null default 0,
    downloaded_bytes numeric not null default 0,
    last_report_at   timestamptz
);

-- A row outlives its peer for a while, so that a returning client is not counted again.
create table peer_activity (
    overlay_id              text        not null references swarm on delete cascade,
    peer_id                 text        not null,
    complete                boolean     not null,
    download_counted        boolean     not null,
    left_bytes              bigint,
    uploaded_bytes          bigint      not null,
    downloaded_bytes        bigint      not null,
    client_uploaded_bytes   bigint      not null,
    client_downloaded_bytes bigint      not null,
    reported_at             timestamptz,
    lease_seconds           bigint      not null,
    expires_at              timestamptz not null,
    primary key (overlay_id, peer_id)
);
create index on peer_activity (expires_at);

-- When any server node last ran its sweep. A gap is an outage.
create table pulse (
    only_row boolean primary key default true check (only_row),
    beat_at  timestamptz not null
);
insert into pulse (beat_at) values (now());
