create table console_session (
    secret_hash text primary key,
    name        text        not null,
    token_id    text references access_token on delete cascade,
    roles       text[]      not null,
    expires_at  timestamptz not null
);
