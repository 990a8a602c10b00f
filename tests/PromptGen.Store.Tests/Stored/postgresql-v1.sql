CREATE TABLE promptgen_compiled (
    name text NOT NULL COLLATE pg_catalog."C",
    digest text NOT NULL,
    deployed_at bigint NOT NULL,
    sources text NOT NULL
);

CREATE TABLE promptgen_executions (
    id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL COLLATE pg_catalog."C",
    revision integer NOT NULL,
    version text NOT NULL,
    hash text NOT NULL,
    started_at bigint NOT NULL,
    duration bigint NOT NULL,
    provider text,
    model text,
    input_tokens bigint,
    cached_input_tokens bigint,
    output_tokens bigint,
    cost bigint,
    feedback_count integer DEFAULT 0 NOT NULL,
    error text,
    input text,
    output text
);

CREATE TABLE promptgen_feedback (
    execution_id text NOT NULL COLLATE pg_catalog."C",
    number integer NOT NULL,
    given_at bigint NOT NULL,
    rating double precision,
    author text,
    comment text
);

CREATE TABLE promptgen_live (
    name text NOT NULL COLLATE pg_catalog."C",
    side integer NOT NULL,
    revision integer NOT NULL,
    version text NOT NULL,
    weight integer NOT NULL,
    CONSTRAINT promptgen_live_weight_check CHECK ((weight > 0))
);

CREATE TABLE promptgen_log (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    kind integer NOT NULL,
    changed_at bigint NOT NULL,
    author text,
    revision integer NOT NULL,
    version text NOT NULL,
    weight integer NOT NULL,
    other_revision integer NOT NULL,
    other_version text NOT NULL,
    other_weight integer NOT NULL
);

CREATE TABLE promptgen_prompts (
    name text NOT NULL COLLATE pg_catalog."C",
    last_number integer NOT NULL
);

CREATE TABLE promptgen_results (
    name text NOT NULL COLLATE pg_catalog."C",
    hour bigint NOT NULL,
    revision integer NOT NULL,
    version text NOT NULL COLLATE pg_catalog."C",
    hash text NOT NULL COLLATE pg_catalog."C",
    calls bigint DEFAULT 0 NOT NULL,
    errors bigint DEFAULT 0 NOT NULL,
    calls_with_tokens bigint DEFAULT 0 NOT NULL,
    input_tokens bigint DEFAULT 0 NOT NULL,
    output_tokens bigint DEFAULT 0 NOT NULL,
    calls_with_cost bigint DEFAULT 0 NOT NULL,
    cost bigint DEFAULT 0 NOT NULL,
    ratings bigint DEFAULT 0 NOT NULL,
    rating_sum double precision DEFAULT 0 NOT NULL,
    durations bytea
);

CREATE TABLE promptgen_revisions (
    name text NOT NULL COLLATE pg_catalog."C",
    number integer NOT NULL,
    syntax text NOT NULL,
    base_hash text,
    saved_at bigint NOT NULL,
    author text,
    note text,
    text text NOT NULL
);

CREATE TABLE promptgen_store (
    id integer NOT NULL,
    schema_version integer NOT NULL,
    stamp text NOT NULL,
    CONSTRAINT promptgen_store_id_check CHECK ((id = 1))
);

INSERT INTO promptgen_compiled VALUES ('ask', '1E42F285BEA71B8AD17CD368C21E5DCB0655C3F98E3A3DE3BA4E5B80A0E873BF', 1797717979775, '[{"active":true,"sources":["project\t/_project\t\nfolders\nprompt\task\tAskPrompt\tmarkdown\t\nedition\t\t\t\npart\t/_project/prompts/ask.md\t/_project/prompts\t\t\t\t\t\nfile\t/_project/prompts/ask.md\n","---\nexamples:\n  - { name: sky, values: { question: Why blue? }, contains: [Why blue?] }\n---\nAnswer {{ question }}{{ $urgent ? \u0027 now\u0027 : \u0027\u0027 }}\n"]}]');
INSERT INTO promptgen_compiled VALUES ('hello', '277FE51B834FF46B46B66711B6FCCCF445FF73FA5A2D54567C7E482B09858187', 1797717979776, '[{"active":true,"sources":["project\t/_project\t\nfolders\nprompt\thello\tHelloPrompt\tmarkdown\t\nedition\t\t\t\npart\t/_project/prompts/hello.md\t/_project/prompts\t\t\t\t\t\nfile\t/_project/prompts/hello.md\nfile\t/_project/prompts/_tone.md\n","---\ndescription: Greets a customer\nmodel: small\ntemperature: 0.5\nparameters:\n  customer: { type: PromptGen.Store.Tests.Customer }\n  vip: false\n---\n@include(\u0027_tone\u0027)\nHello {{ customer.name }}{{ $vip ? \u0027!\u0027 : \u0027.\u0027 }}\n","Be warm.\n"]}]');
INSERT INTO promptgen_compiled VALUES ('order', 'B70BFB8F2DECA45B0D9567D2F60F67A873DBA47D208A2B1980BD4713EDCFFF98', 1797717979776, '[{"active":true,"sources":["project\t/_project\t\nfolders\nprompt\torder\tOrderPrompt\tmarkdown\t\nedition\t\t\t\npart\t/_project/prompts/order.md\t/_project/prompts\t\t\t\t\t\nfile\t/_project/prompts/order.md\n","---\nparameters:\n  order: { type: PromptGen.Store.Tests.Order }\n  shows_total: false\ntemperature: 0.25\n---\nOrder {{ order.id }}\n@if($shows_total)\n{{ order.total }}\n@endif\n"]}]');
INSERT INTO promptgen_compiled VALUES ('rate', 'C75787508233B89D8C441A0EE39040B984B9BA864018E7F320B322CBEC243835', 1797717979776, '[{"active":true,"sources":["project\t/_project\t\nfolders\nprompt\trate\tRatePrompt\tmarkdown\t\nedition\t\t\t\npart\t/_project/prompts/rate.md\t/_project/prompts\t\t\t\t\t\nfile\t/_project/prompts/rate.md\n","---\noutput: PromptGen.Store.Tests.Rating\noutput_retries: 1\n---\nRate {{ product }}.\n"]}]');
INSERT INTO promptgen_compiled VALUES ('triage', '9DFDA8207962FFF47C43BDF75D69D6C39B6FC23C1BE53B51B0C14B8F09291BC8', 1797717979777, '[{"active":true,"sources":["project\t/_project\t\nfolders\nprompt\ttriage\tTriageV2Prompt\tmarkdown\t\nedition\t2\t/_project/prompts/triage/metadata.json\t\npart\t/_project/prompts/triage/v2/user.md\t/_project/prompts\tuser\t\t\t\t\nfile\t/_project/prompts/triage/metadata.json\nfile\t/_project/prompts/triage/v2/user.md\n","{ \u0022active_version\u0022: 2 }\n","Triage {{ ticket }}.\n"]},{"active":false,"sources":["project\t/_project\t\nfolders\nprompt\ttriage\tTriageV1Prompt\tmarkdown\t\nedition\t1\t/_project/prompts/triage/metadata.json\t\npart\t/_project/prompts/triage/v1/user.md\t/_project/prompts\tuser\t\t\t\t\nfile\t/_project/prompts/triage/metadata.json\nfile\t/_project/prompts/triage/v1/user.md\n","{ \u0022active_version\u0022: 2 }\n","Sort {{ ticket }}.\n"]},{"active":false,"sources":["project\t/_project\t\nfolders\nprompt\ttriage\tTriageV3Prompt\tmarkdown\t\nedition\t3\t/_project/prompts/triage/metadata.json\t\npart\t/_project/prompts/triage/v3/user.md\t/_project/prompts\tuser\t\t\t\t\nfile\t/_project/prompts/triage/metadata.json\nfile\t/_project/prompts/triage/v3/user.md\n","{ \u0022active_version\u0022: 2 }\n","Route {{ ticket }} to {{ team }}.\n"]}]');

INSERT INTO promptgen_executions VALUES ('01955194c8607000bbdb142d2171228c', 'hello', 1, '', '', 1740830460000, 100000, NULL, 'm', 10, NULL, 1, 1000000, 0, 'System.TimeoutException', NULL, 'answer 1');
INSERT INTO promptgen_executions VALUES ('01955195b2c07000961f46e6d5e90c2b', 'hello', 1, '', '', 1740830520000, 200000, NULL, 'm', 20, NULL, 2, 2000000, 0, NULL, NULL, 'answer 2');
INSERT INTO promptgen_executions VALUES ('019551969d20700093a66012a622f890', 'hello', 1, '', '', 1740830580000, 300000, NULL, 'm', 30, NULL, 3, 3000000, 1, NULL, NULL, 'answer 3');

INSERT INTO promptgen_feedback VALUES ('019551969d20700093a66012a622f890', 1, 1797717981008, 4, 'kim', 'good');

INSERT INTO promptgen_live VALUES ('hello', 0, 1, '', 1);
INSERT INTO promptgen_live VALUES ('triage', 0, 0, '', 9);
INSERT INTO promptgen_live VALUES ('triage', 1, 0, '1', 1);
INSERT INTO promptgen_live VALUES ('mail/welcome', 0, 1, '', 1);

INSERT INTO promptgen_log VALUES (1, 'hello', 0, 1797717980545, 'kim', 1, '', 0, 0, '', 0);
INSERT INTO promptgen_log VALUES (2, 'hello', 0, 1797717980573, NULL, 2, '', 0, 0, '', 0);
INSERT INTO promptgen_log VALUES (3, 'hello', 1, 1797717980628, 'kim', 1, '', 1, 0, '', 0);
INSERT INTO promptgen_log VALUES (4, 'hello', 4, 1797717980678, NULL, 2, '', 0, 0, '', 0);
INSERT INTO promptgen_log VALUES (5, 'triage', 1, 1797717980733, NULL, 0, '1', 1, 0, '', 0);
INSERT INTO promptgen_log VALUES (6, 'triage', 3, 1797717980763, NULL, 0, '', 0, 0, '', 0);
INSERT INTO promptgen_log VALUES (7, 'triage', 2, 1797717980783, NULL, 0, '', 9, 0, '1', 1);
INSERT INTO promptgen_log VALUES (8, 'mail/welcome', 0, 1797717980870, NULL, 1, '', 0, 0, '', 0);
INSERT INTO promptgen_log VALUES (9, 'mail/welcome', 1, 1797717980892, NULL, 1, '', 1, 0, '', 0);

INSERT INTO promptgen_prompts VALUES ('hello', 2);
INSERT INTO promptgen_prompts VALUES ('mail/welcome', 1);

INSERT INTO promptgen_results VALUES ('hello', 1740830400000, 1, '', '', 3, 1, 3, 60, 6, 3, 6000000, 1, 4, '\x0a0101000000a0860100000000001a0101000000400d030000000000240101000000e093040000000000');

INSERT INTO promptgen_revisions VALUES ('hello', 1, 'markdown', '5339044f1231d28ff55f743f8ad39c9db356af2ba0802e58538c29dd2af62e29', 1797717980536, 'kim', 'warmer', 'Grüß {{ customer.name }} 😀
');
INSERT INTO promptgen_revisions VALUES ('mail/welcome', 1, 'liquid', NULL, 1797717980869, NULL, NULL, 'Hi {{ name | upcase }}');

INSERT INTO promptgen_store VALUES (1, 1, 'ce369ae1e2374ddda5d0bc2821c299b5');

ALTER TABLE ONLY promptgen_compiled
    ADD CONSTRAINT promptgen_compiled_pkey PRIMARY KEY (name);

ALTER TABLE ONLY promptgen_executions
    ADD CONSTRAINT promptgen_executions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY promptgen_feedback
    ADD CONSTRAINT promptgen_feedback_pkey PRIMARY KEY (execution_id, number);

ALTER TABLE ONLY promptgen_live
    ADD CONSTRAINT promptgen_live_pkey PRIMARY KEY (name, side);

ALTER TABLE ONLY promptgen_log
    ADD CONSTRAINT promptgen_log_pkey PRIMARY KEY (id);

ALTER TABLE ONLY promptgen_prompts
    ADD CONSTRAINT promptgen_prompts_pkey PRIMARY KEY (name);

ALTER TABLE ONLY promptgen_results
    ADD CONSTRAINT promptgen_results_pkey PRIMARY KEY (name, hour, revision, version, hash);

ALTER TABLE ONLY promptgen_revisions
    ADD CONSTRAINT promptgen_revisions_pkey PRIMARY KEY (name, number);

ALTER TABLE ONLY promptgen_store
    ADD CONSTRAINT promptgen_store_pkey PRIMARY KEY (id);

CREATE INDEX promptgen_executions_by_name ON promptgen_executions USING btree (name, id);

CREATE INDEX promptgen_executions_by_revision ON promptgen_executions USING btree (name, revision, id);

CREATE INDEX promptgen_executions_failed ON promptgen_executions USING btree (name, id) WHERE (error IS NOT NULL);

CREATE INDEX promptgen_executions_rated ON promptgen_executions USING btree (name, id) WHERE (feedback_count > 0);

CREATE INDEX promptgen_log_by_name ON promptgen_log USING btree (name, id);

CREATE INDEX promptgen_results_by_hour ON promptgen_results USING btree (hour);

