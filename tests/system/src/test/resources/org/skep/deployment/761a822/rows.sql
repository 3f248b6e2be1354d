-- The migrations put a row in each of these.
delete from pulse;
delete from site_map;

insert into access_token (id, name, role, secret_hash, created_at, service_class) overriding system value values
  ('27ed257b-8a2e-4935-adfc-71d1907b0f65', 'local-edge', 'EDGE', 'a439ea8a57311c34c9138276d5a91aca7447f2952af6c6f9ff626cbbda2f3f0a', '2024-12-24 19:46:19.048417+00', NULL),
  ('fc6903c4-63cd-40f0-8701-b37f30f3b47d', 'ada', 'PEER', 'ee3db8c47104f01189ffa2a0f60772a98d7c4935f341c3e4be3ee520c78106c7', '2024-12-24 19:47:10.898275+00', NULL);

insert into overlay (id, "position", version, owner, owner_label, index_url, lease_seconds, activity_enabled, report_interval_seconds, access, key_hash, listed_ids, created_at) overriding system value values
  ('399fe8e0-170f-47a2-beb3-93204fe24356', '1', '2', 'user:admin', 'root', 'http://127.0.0.1:28761/ixs/73d84d42-7fe1-4385-8a2a-f33ed7ec6ba7', '120', 'true', '30', 'OPEN', NULL, '{}', '2024-12-24 19:47:12.485546+00'),
  ('ea4f74da-af45-4d8d-a74c-ea8d8e738b84', '2', '2', 'user:admin', 'root', 'http://127.0.0.1:28761/ixs/031e4b35-a7a5-4c11-81ac-e48fcea18059', '120', 'true', '30', 'OPEN', NULL, '{}', '2024-12-24 19:47:16.28997+00'),
  ('d211450a-4377-498a-9fd9-67ecaef7e324', '3', '2', 'user:admin', 'root', 'http://127.0.0.1:28761/ixs/be8fab48-87a9-42de-a782-42a8a09f7953', '120', 'true', '30', 'LISTED', NULL, '{ada}', '2024-12-24 19:47:19.178362+00'),
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', '4', '2', 'user:admin', 'root', 'http://127.0.0.1:28761/ixs/9ce8e81d-2b87-4ed2-a717-0b8ba9286bd9', '120', 'true', '30', 'OPEN', NULL, '{}', '2024-12-24 19:47:21.859401+00'),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', '5', '2', 'user:admin', 'root', 'http://127.0.0.1:28761/ixs/a1fbddda-ee35-4ef5-bcf8-9f2f917b8554', '120', 'true', '30', 'OPEN', NULL, '{}', '2024-12-24 19:47:24.142559+00');

insert into membership (overlay_id, peer_id, door, owner, privileged, admitted_as, address, port, is_public, claimed_from, other_address, other_port, other_until, lease_seconds, joined_at, expires_at, public_key, service_class, edge_level) overriding system value values
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', '41322d312d33362d302d2137d591d4361ced1454', 'BITTORRENT', 'key:8f035788bd57e8c45b50c804d784a58338ece60a6b9242159005325d644549fc', 'false', NULL, '127.0.0.11', '28770', NULL, NULL, NULL, NULL, NULL, '750', '2024-12-24 19:47:25.947546+00', '2024-12-24 19:59:55.947546+00', NULL, NULL, NULL),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', '41322d312d33362d302d2137d591d4361ced1454', 'BITTORRENT', 'key:8f035788bd57e8c45b50c804d784a58338ece60a6b9242159005325d644549fc', 'false', NULL, '127.0.0.11', '28770', NULL, NULL, NULL, NULL, NULL, '750', '2024-12-24 19:47:25.984233+00', '2024-12-24 19:59:55.984233+00', NULL, NULL, NULL);

insert into content (id, "position", version, service, title, folded_title, owner, owner_label, overlay_id, oms_address, content_type, fragment_kib, fragment_count, description, access, key_hash, listed_ids, info_hash, total_bytes, init_date, init_time, gmt_hours, key_frame_seconds, key_frame_frames, frame_rate, bit_rate, encoding, created_at) overriding system value values
  ('73d84d42-7fe1-4385-8a2a-f33ed7ec6ba7', '1', '1', 'FILE', 'notice.txt', 'notice.txt', 'user:admin', 'root', '399fe8e0-170f-47a2-beb3-93204fe24356', 'http://127.0.0.1:28761', 'file', '16', '1', NULL, 'OPEN', NULL, '{}', '5b773457802e715252918eebb1a7079c01fef26a', '35', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2024-12-24 19:47:12.616483+00'),
  ('031e4b35-a7a5-4c11-81ac-e48fcea18059', '2', '1', 'FILE', 'handbook', 'handbook', 'user:admin', 'root', 'ea4f74da-af45-4d8d-a74c-ea8d8e738b84', 'http://127.0.0.1:28761', 'file', '16', '1', NULL, 'OPEN', NULL, '{}', '349752c99126c7d32a516a40bf4834e8dfd56893', '425', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2024-12-24 19:47:16.42472+00'),
  ('be8fab48-87a9-42de-a782-42a8a09f7953', '3', '1', 'FILE', 'grades.csv', 'grades.csv', 'user:admin', 'root', 'd211450a-4377-498a-9fd9-67ecaef7e324', 'http://127.0.0.1:28761', 'file', '16', '1', NULL, 'LISTED', NULL, '{}', 'bd3adbe573a312b3353c620a3c1b4225c22c7d4a', '17', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2024-12-24 19:47:19.25342+00'),
  ('9ce8e81d-2b87-4ed2-a717-0b8ba9286bd9', '4', '1', 'FILE', 'drivers.txt', 'drivers.txt', 'user:admin', 'root', '8cf89b58-6dc9-4632-9ce1-abf98d9b3387', 'http://127.0.0.1:28761', 'file', '16', '1', NULL, 'OPEN', NULL, '{}', 'bf04c37a845b4eb728c6c127f05084c2915e0d35', '291', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2024-12-24 19:47:21.924636+00'),
  ('a1fbddda-ee35-4ef5-bcf8-9f2f917b8554', '5', '1', 'FILE', 'serials.txt', 'serials.txt', 'user:admin', 'root', 'ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'http://127.0.0.1:28761', 'file', '16', '3', NULL, 'OPEN', NULL, '{}', 'fd338934e7b98b1ca0ee12a882a9164a362fb827', '33280', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2024-12-24 19:47:24.257503+00');

insert into content_file (content_id, "position", path, name, stated_size, bytes, fragment_ids, hashes) overriding system value values
  ('73d84d42-7fe1-4385-8a2a-f33ed7ec6ba7', '0', '', 'notice.txt', '1', '35', '{0}', '{7f839838c0bc229e655316e43f389fb60d29dc1e}'),
  ('031e4b35-a7a5-4c11-81ac-e48fcea18059', '0', 'handbook', 'index.txt', '1', '34', '{0}', '{f437a807b8fb5c4f78bf9006f59157f565a004a1}'),
  ('031e4b35-a7a5-4c11-81ac-e48fcea18059', '1', 'handbook/sites', 'oslo.txt', '1', '391', '{0}', '{f437a807b8fb5c4f78bf9006f59157f565a004a1}'),
  ('be8fab48-87a9-42de-a782-42a8a09f7953', '0', '', 'grades.csv', '1', '17', '{0}', '{205fe627833683ac0f3b4aaeda3a0be861c34366}'),
  ('9ce8e81d-2b87-4ed2-a717-0b8ba9286bd9', '0', '', 'drivers.txt', '1', '291', '{0}', '{91c7508bcd44f7c96be6246495b385ae51a5ac20}'),
  ('a1fbddda-ee35-4ef5-bcf8-9f2f917b8554', '0', '', 'serials.txt', '33', '33280', '{0,1,2}', '{c63481796034664aaed858a782aeaa12b00fc287,1e26627bee142cbf781f393bef88392cf7ba45dc,e8b249e9a5baf73751e0528db566138207ce590a}');

insert into swarm (overlay_id, downloads, uploaded_bytes, downloaded_bytes, last_report_at, owner, registered, content_type, report_interval_seconds, verified_bytes) overriding system value values
  ('399fe8e0-170f-47a2-beb3-93204fe24356', '1', '0', '0', NULL, 'user:admin', 'true', 'FILE', '30', '0'),
  ('ea4f74da-af45-4d8d-a74c-ea8d8e738b84', '1', '0', '0', NULL, 'user:admin', 'true', 'FILE', '30', '0'),
  ('d211450a-4377-498a-9fd9-67ecaef7e324', '1', '0', '0', NULL, 'user:admin', 'true', 'FILE', '30', '0'),
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', '1', '0', '0', NULL, 'user:admin', 'true', 'FILE', '30', '0'),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', '1', '0', '0', NULL, 'user:admin', 'true', 'FILE', '30', '0');

insert into peer_activity (overlay_id, peer_id, complete, download_counted, left_bytes, uploaded_bytes, downloaded_bytes, client_uploaded_bytes, client_downloaded_bytes, reported_at, lease_seconds, expires_at, registrant, peer_type, delegation_id, public_key, participation, interval_seconds, progressed_at, upload_rate, download_rate, verified_bytes, itemises, holdings, holds_all, fragment_count, fragment_kib, upload_connections, download_connections, max_up_kib, max_down_kib, max_up_kib_here, max_down_kib_here, max_up_connections, max_up_connections_here, max_down_connections, max_overlays) overriding system value values
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', '41322d312d33362d302d2137d591d4361ced1454', 'true', 'false', '0', '0', '0', '0', '0', '2024-12-24 19:47:25.947546+00', '750', '2024-12-24 19:59:55.947546+00', NULL, NULL, NULL, NULL, 'COMPLETED', '300', '2024-12-24 19:47:25.947546+00', '0', '0', '0', 'false', E'\\x', 'true', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', '41322d312d33362d302d2137d591d4361ced1454', 'false', 'false', '16896', '0', '0', '0', '0', '2024-12-24 19:47:25.984233+00', '750', '2024-12-24 19:59:55.984233+00', NULL, NULL, NULL, NULL, 'STARTED', '300', '2024-12-24 19:47:25.984233+00', '0', '0', '0', 'false', E'\\x', 'false', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('d211450a-4377-498a-9fd9-67ecaef7e324', 'vp-0772fe40-f916-4376-8c0a-26fe3d29a0f9', 'true', 'true', '0', '0', '0', '0', '0', '2024-12-24 19:47:49.995401+00', '0', '2024-12-24 19:48:17.095948+00', 'user:local-edge', 'CS', NULL, '0X0qpnkStL7rTc1G6_KfXvdwbfw79ntpZxejHxNuus0', 'COMPLETED', '30', '2024-12-24 19:47:19.787515+00', '0', '0', '0', 'false', E'\\x', 'true', NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'vp-b30adcfd-5d9d-4bed-8576-97d154354f5b', 'true', 'true', '0', '0', '0', '0', '0', '2024-12-24 19:48:17.356704+00', '120', '2024-12-24 19:50:17.356704+00', 'user:local-edge', 'CS', NULL, 'F4sfz89APrSpA2NdgiZkwt602CC_LGPyGKxhQUQu2l0', 'COMPLETED', '30', '2024-12-24 19:48:17.356704+00', '0', '0', '0', 'false', E'\\x', 'true', NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'fetch-3ff1837a-b640-4600-891b-b41e8f874496', 'false', 'false', '17408', '0', '16384', '0', '0', '2024-12-24 19:47:30.966547+00', '0', '2024-12-24 19:47:31.010223+00', 'user:admin', 'PEER', NULL, 'tvdD67avDKTMmNNblovycZoBiBGOZ0lgwlt42UgyDOg', 'STARTED', '30', '2024-12-24 19:47:30.966547+00', '0', '546', '0', 'true', E'\\x0000000000000000ffffffffffffffff3a3000000100000000000000100000000000', 'false', '3', '16', '1', '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('399fe8e0-170f-47a2-beb3-93204fe24356', 'vp-21796ac8-cc8b-4120-83ca-b3510c875fae', 'true', 'true', '0', '0', '0', '0', '0', '2024-12-24 19:48:17.481921+00', '120', '2024-12-24 19:50:17.481921+00', 'user:local-edge', 'CS', NULL, 'W4Ld-dI_FuRqUUkfyD6k8trne33GSgfjUrZrlcQJ_GM', 'COMPLETED', '30', '2024-12-24 19:48:17.481921+00', '0', '0', '0', 'false', E'\\x', 'true', NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('ea4f74da-af45-4d8d-a74c-ea8d8e738b84', 'vp-3842b7d1-04d9-431c-96fc-fc7f75c80a72', 'true', 'true', '0', '0', '0', '0', '0', '2024-12-24 19:48:17.523682+00', '120', '2024-12-24 19:50:17.523682+00', 'user:local-edge', 'CS', NULL, 'PQaU3V-qbxSfIZipx8XwI_jLtcQXuy6uzzHbuJv9oU0', 'COMPLETED', '30', '2024-12-24 19:48:17.435982+00', '0', '0', '0', 'false', E'\\x', 'true', NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', 'vp-6bdb992e-bca9-4e02-b8ed-bba0d9cbbe40', 'true', 'true', '0', '0', '0', '0', '0', '2024-12-24 19:48:17.623353+00', '120', '2024-12-24 19:50:17.623353+00', 'user:local-edge', 'CS', NULL, 'zgGvojyL5VjVspyqzXHjgPh27xb8uzIhRhBSWDZSJ4s', 'COMPLETED', '30', '2024-12-24 19:48:17.623353+00', '0', '0', '0', 'true', E'\\x', 'true', NULL, NULL, '0', '0', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

insert into pulse (only_row, beat_at) overriding system value values
  ('true', '2024-12-24 19:48:16.002761+00');

insert into site_map (only_row, revision) overriding system value values
  ('true', '1');

insert into site (name, region, subnets) overriding system value values
  ('hq', 'centre', '{127.0.0.0/24}'),
  ('oslo', 'north', '{127.41.0.0/24}');

insert into dealing (overlay_id, reporter, counterpart, sent, received, receipted, receipted_bytes, due) overriding system value values
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', 'vp-6bdb992e-bca9-4e02-b8ed-bba0d9cbbe40', '41322d312d33362d302d2137d591d4361ced1454', '0', '1', '0', '0', '0'),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'fetch-3ff1837a-b640-4600-891b-b41e8f874496', '41322d312d33362d302d2137d591d4361ced1454', '0', '1', '0', '0', '0');

insert into server_key (only_row, private_key) overriding system value values
  ('true', '{"kty":"OKP","crv":"Ed25519","x":"SdutFcCRCOPRsGosSGw4FCqOiqSFO2jFTtp74kEL85c","d":"r6Hj1NTa3ZGb1p72IQfdO6T5HKWrv3LQz-OV9fIbi08"}');

insert into way_out (overlay_id, site, peer_id, since) overriding system value values
  ('399fe8e0-170f-47a2-beb3-93204fe24356', 'hq', 'vp-21796ac8-cc8b-4120-83ca-b3510c875fae', '2024-12-24 19:47:13.944343+00'),
  ('ea4f74da-af45-4d8d-a74c-ea8d8e738b84', 'hq', 'vp-3842b7d1-04d9-431c-96fc-fc7f75c80a72', '2024-12-24 19:47:16.935012+00'),
  ('d211450a-4377-498a-9fd9-67ecaef7e324', 'hq', 'vp-0772fe40-f916-4376-8c0a-26fe3d29a0f9', '2024-12-24 19:47:19.66517+00'),
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', 'hq', 'vp-6bdb992e-bca9-4e02-b8ed-bba0d9cbbe40', '2024-12-24 19:47:22.299007+00'),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'hq', 'vp-b30adcfd-5d9d-4bed-8576-97d154354f5b', '2024-12-24 19:47:31.949839+00');

insert into edge (id, owner, kind, control_url, control_token, server_url, address, storage, uplink, downlink, connections, overlays, level, draining, alive, suspect, registered_at, heard_at, checked_at, lease_seconds, expires_at) overriding system value values
  ('bbbff8da-5518-42eb-a166-b28e9c3b1e45', 'user:local-edge', 'BOTH', 'http://127.0.0.1:20859/resources', 'a17bcf14c88b3c929fd5d95d134c3479b8697891b5deb1ba', 'http://127.0.0.1:28761/', '127.0.0.1', '39353', '1000', '1000', '1000', '1000', '2', 'false', 'false', 'false', '2024-12-24 19:46:20.674807+00', '2024-12-24 19:48:11.606184+00', '2024-12-24 19:47:22.00666+00', '2592000', '2025-01-23 19:48:11.606184+00');

insert into reservation (id, "position", state, origin, action, owner, requester_peer_id, requester_address, wanted_site, wanted_edge, notification_address, content_id, overlay_id, local_overlay, foreign_index_url, content_bytes, storage, uplink, downlink, connections, overlays, timeout_minutes, max_traffic, seeders, distribution_rate, on_completion, held_on, edge_id, instance_id, link, relay_address, relay_port, complete, was_complete, uploaded, downloaded, downloaded_earlier, used_storage, used_uplink, used_downlink, used_connections, usage_sequence, active_at, ends_at, due_at) overriding system value values
  ('12e54db4-ea05-4495-aa78-a5ac5e20df6c', '4', 'WAITING', 'REQUESTED', 'PEER', 'user:admin', 'admin', '127.0.0.1', 'hq', NULL, NULL, '9ce8e81d-2b87-4ed2-a717-0b8ba9286bd9', '8cf89b58-6dc9-4632-9ce1-abf98d9b3387', 'true', NULL, '291', '0.00027751922607421875', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bbbff8da-5518-42eb-a166-b28e9c3b1e45', 'vp-6bdb992e-bca9-4e02-b8ed-bba0d9cbbe40', NULL, NULL, NULL, 'true', 'true', '0', '0.0002776', '0', '0.0002776', '0', '0', '0', NULL, '2024-12-24 19:47:27.449443+00', NULL, '2024-12-24 19:48:17.097978+00'),
  ('3d45f2eb-6211-488f-9e26-c3af0b1b06cc', '5', 'WAITING', 'REQUESTED', 'UPLOAD', 'user:admin', 'root', '127.0.0.1', NULL, NULL, NULL, 'a1fbddda-ee35-4ef5-bcf8-9f2f917b8554', 'ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'true', NULL, '33280', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bbbff8da-5518-42eb-a166-b28e9c3b1e45', 'vp-b30adcfd-5d9d-4bed-8576-97d154354f5b', 'http://127.0.0.1:20859/links/6c4e3a87cc32423ca32dac4eee0150873821b4ed1eb09445', NULL, NULL, 'true', 'true', '0', '0.0317383', '0', '0.0317383', '0', '0', '0', NULL, '2024-12-24 19:47:32.187821+00', NULL, '2024-12-24 19:48:17.097978+00'),
  ('aab3797c-84b5-4032-8651-27f72e505380', '2', 'WAITING', 'REQUESTED', 'UPLOAD', 'user:admin', 'root', '127.0.0.1', NULL, NULL, NULL, '031e4b35-a7a5-4c11-81ac-e48fcea18059', 'ea4f74da-af45-4d8d-a74c-ea8d8e738b84', 'true', NULL, '425', '0.0004054', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bbbff8da-5518-42eb-a166-b28e9c3b1e45', 'vp-3842b7d1-04d9-431c-96fc-fc7f75c80a72', 'http://127.0.0.1:20859/links/ed39def530fa801d98a3b7ed905bf16e94e6760755f6d9e0', NULL, NULL, 'true', 'true', '0', '0.0004054', '0', '0.0004054', '0', '0', '0', NULL, '2024-12-24 19:47:16.9035+00', NULL, '2024-12-24 19:48:17.097978+00'),
  ('bd3adc5c-dd78-40d1-ac1a-208c34d4637b', '1', 'WAITING', 'REQUESTED', 'UPLOAD', 'user:admin', 'root', '127.0.0.1', NULL, NULL, NULL, '73d84d42-7fe1-4385-8a2a-f33ed7ec6ba7', '399fe8e0-170f-47a2-beb3-93204fe24356', 'true', NULL, '35', '0.0000334', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bbbff8da-5518-42eb-a166-b28e9c3b1e45', 'vp-21796ac8-cc8b-4120-83ca-b3510c875fae', 'http://127.0.0.1:20859/links/7472d314a2e7e555ecd0630ab7b23366f648819538460247', NULL, NULL, 'true', 'true', '0', '0.0000334', '0', '0.0000334', '0', '0', '0', NULL, '2024-12-24 19:47:14.046813+00', NULL, '2024-12-24 19:48:17.097978+00'),
  ('cbbce206-adb9-419b-b3f0-d0bb6864fea4', '3', 'WAITING', 'REQUESTED', 'UPLOAD', 'user:admin', 'root', '127.0.0.1', NULL, NULL, NULL, 'be8fab48-87a9-42de-a782-42a8a09f7953', 'd211450a-4377-498a-9fd9-67ecaef7e324', 'true', NULL, '17', '0.0000163', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'bbbff8da-5518-42eb-a166-b28e9c3b1e45', 'vp-0772fe40-f916-4376-8c0a-26fe3d29a0f9', 'http://127.0.0.1:20859/links/5da2526db1de7bca1d0defc2f948fec93ff549aa34c0581d', NULL, NULL, 'true', 'true', '0', '0.0000163', '0', '0.0000163', '0', '0', '0', NULL, '2024-12-24 19:47:19.867399+00', NULL, '2024-12-24 19:48:17.097978+00');

insert into priority_key (overlay_id, secret) overriding system value values
  ('399fe8e0-170f-47a2-beb3-93204fe24356', '6e45ba40137aecae68528e15c9473c50aaf6c3fa7bc13a56'),
  ('ea4f74da-af45-4d8d-a74c-ea8d8e738b84', 'b209a6091352966cf81fb13b5fa58da646d9d12fdae6b824'),
  ('d211450a-4377-498a-9fd9-67ecaef7e324', 'cdb3cc5a8288abdac8337b65b989631412ba18732c55a621'),
  ('8cf89b58-6dc9-4632-9ce1-abf98d9b3387', '3604bf6d9bc13b8ea210c48ce05c1d67bc2eff8ed7e27a44'),
  ('ec14c2b4-b30c-439e-a778-a2b55c4b43d3', '18d63862b366781c40b6d4869dd9dbb2fcc0938e37850297');

insert into audit_event ("position", at, actor, address, verb, topic, subject, detail) overriding system value values
  ('1', '2024-12-24 19:46:19.048322+00', 'admin', '127.0.0.1', 'CREATED', 'TOKEN', '27ed257b-8a2e-4935-adfc-71d1907b0f65', 'local-edge, edge'),
  ('2', '2024-12-24 19:46:20.674728+00', 'local-edge', '127.0.0.1', 'CREATED', 'EDGE', 'bbbff8da-5518-42eb-a166-b28e9c3b1e45', 'at 127.0.0.1'),
  ('3', '2024-12-24 19:47:09.470205+00', 'admin', '127.0.0.1', 'CHANGED', 'SITES', 'sites', '2 sites'),
  ('4', '2024-12-24 19:47:10.898173+00', 'admin', '127.0.0.1', 'CREATED', 'TOKEN', 'fc6903c4-63cd-40f0-8701-b37f30f3b47d', 'ada, peer'),
  ('5', '2024-12-24 19:47:12.485471+00', 'admin', '127.0.0.1', 'CREATED', 'OVERLAY', '399fe8e0-170f-47a2-beb3-93204fe24356', 'access OPEN'),
  ('6', '2024-12-24 19:47:12.616346+00', 'admin', '127.0.0.1', 'CREATED', 'CONTENT', '73d84d42-7fe1-4385-8a2a-f33ed7ec6ba7', 'notice.txt'),
  ('7', '2024-12-24 19:47:12.674773+00', 'admin', '127.0.0.1', 'CHANGED', 'OVERLAY', '399fe8e0-170f-47a2-beb3-93204fe24356', 'version 2, access OPEN'),
  ('8', '2024-12-24 19:47:13.439707+00', 'admin', '127.0.0.1', 'CREATED', 'RESERVATION', 'bbbff8da-5518-42eb-a166-b28e9c3b1e45/vp-21796ac8-cc8b-4120-83ca-b3510c875fae', 'UPLOAD'),
  ('9', '2024-12-24 19:47:16.289873+00', 'admin', '127.0.0.1', 'CREATED', 'OVERLAY', 'ea4f74da-af45-4d8d-a74c-ea8d8e738b84', 'access OPEN'),
  ('10', '2024-12-24 19:47:16.424614+00', 'admin', '127.0.0.1', 'CREATED', 'CONTENT', '031e4b35-a7a5-4c11-81ac-e48fcea18059', 'handbook'),
  ('11', '2024-12-24 19:47:16.494963+00', 'admin', '127.0.0.1', 'CHANGED', 'OVERLAY', 'ea4f74da-af45-4d8d-a74c-ea8d8e738b84', 'version 2, access OPEN'),
  ('12', '2024-12-24 19:47:16.780543+00', 'admin', '127.0.0.1', 'CREATED', 'RESERVATION', 'bbbff8da-5518-42eb-a166-b28e9c3b1e45/vp-3842b7d1-04d9-431c-96fc-fc7f75c80a72', 'UPLOAD'),
  ('13', '2024-12-24 19:47:19.178224+00', 'admin', '127.0.0.1', 'CREATED', 'OVERLAY', 'd211450a-4377-498a-9fd9-67ecaef7e324', 'access LISTED'),
  ('14', '2024-12-24 19:47:19.253296+00', 'admin', '127.0.0.1', 'CREATED', 'CONTENT', 'be8fab48-87a9-42de-a782-42a8a09f7953', 'grades.csv'),
  ('15', '2024-12-24 19:47:19.286577+00', 'admin', '127.0.0.1', 'CHANGED', 'OVERLAY', 'd211450a-4377-498a-9fd9-67ecaef7e324', 'version 2, access LISTED'),
  ('16', '2024-12-24 19:47:19.455468+00', 'admin', '127.0.0.1', 'CREATED', 'RESERVATION', 'bbbff8da-5518-42eb-a166-b28e9c3b1e45/vp-0772fe40-f916-4376-8c0a-26fe3d29a0f9', 'UPLOAD'),
  ('17', '2024-12-24 19:47:21.859299+00', 'admin', '127.0.0.1', 'CREATED', 'OVERLAY', '8cf89b58-6dc9-4632-9ce1-abf98d9b3387', 'access OPEN'),
  ('18', '2024-12-24 19:47:21.924551+00', 'admin', '127.0.0.1', 'CREATED', 'CONTENT', '9ce8e81d-2b87-4ed2-a717-0b8ba9286bd9', 'drivers.txt'),
  ('19', '2024-12-24 19:47:21.989609+00', 'admin', '127.0.0.1', 'CHANGED', 'OVERLAY', '8cf89b58-6dc9-4632-9ce1-abf98d9b3387', 'version 2, access OPEN'),
  ('20', '2024-12-24 19:47:22.284906+00', 'admin', '127.0.0.1', 'CREATED', 'RESERVATION', 'bbbff8da-5518-42eb-a166-b28e9c3b1e45/vp-6bdb992e-bca9-4e02-b8ed-bba0d9cbbe40', 'PEER'),
  ('21', '2024-12-24 19:47:24.142469+00', 'admin', '127.0.0.1', 'CREATED', 'OVERLAY', 'ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'access OPEN'),
  ('22', '2024-12-24 19:47:24.257415+00', 'admin', '127.0.0.1', 'CREATED', 'CONTENT', 'a1fbddda-ee35-4ef5-bcf8-9f2f917b8554', 'serials.txt'),
  ('23', '2024-12-24 19:47:24.30628+00', 'admin', '127.0.0.1', 'CHANGED', 'OVERLAY', 'ec14c2b4-b30c-439e-a778-a2b55c4b43d3', 'version 2, access OPEN'),
  ('24', '2024-12-24 19:47:31.709569+00', 'admin', '127.0.0.1', 'CREATED', 'RESERVATION', 'bbbff8da-5518-42eb-a166-b28e9c3b1e45/vp-b30adcfd-5d9d-4bed-8576-97d154354f5b', 'UPLOAD'),
  ('25', '2024-12-24 19:48:17.095948+00', 'local-edge', '127.0.0.1', 'REMOVED', 'EDGE', 'bbbff8da-5518-42eb-a166-b28e9c3b1e45', ''),
  ('26', '2024-12-24 19:48:17.226698+00', 'local-edge', '127.0.0.1', 'REFUSED', 'REQUEST', 'POST /pams/d211450a-4377-498a-9fd9-67ecaef7e324/peer', 'peer_id: in a closed overlay a peer joins before it registers');

insert into throughput (minute, from_peers, from_edges, downloaded) overriding system value values
  ('2024-12-24 19:47:00+00', '0', '0', '16384');

insert into site_traffic (day, source, target, measured, bytes) overriding system value values
  ('2024-12-24', 'hq', 'hq', 'true', '16384');

select setval('overlay_position_seq', 5);
select setval('content_position_seq', 5);
select setval('reservation_position_seq', 5);
select setval('audit_event_position_seq', 26);
