SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA relstat;
CREATE FUNCTION relstat.mt_archive_stream(streamid character varying) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
  update relstat.mt_streams set is_archived = TRUE where id = streamid ;
  update relstat.mt_events set is_archived = TRUE where stream_id = streamid ;
END;
$$;
CREATE FUNCTION relstat.mt_grams_array(words text, use_unaccent boolean DEFAULT false) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE STRICT
    AS $$
        DECLARE
result text[];
        DECLARE
word text;
        DECLARE
clean_word text;
BEGIN
                FOREACH
word IN ARRAY string_to_array(words, ' ')
                LOOP
                     clean_word = regexp_replace(relstat.mt_safe_unaccent(use_unaccent, word), '[^a-zA-Z0-9]+', '','g');
FOR i IN 1 .. length(clean_word)
                     LOOP
                         result := result || quote_literal(substr(lower(clean_word), i, 1));
                         result
:= result || quote_literal(substr(lower(clean_word), i, 2));
                         result
:= result || quote_literal(substr(lower(clean_word), i, 3));
END LOOP;
END LOOP;
RETURN ARRAY(SELECT DISTINCT e FROM unnest(result) AS a(e) ORDER BY e);
END;
$$;
CREATE FUNCTION relstat.mt_grams_query(text, use_unaccent boolean DEFAULT false) RETURNS tsquery
    LANGUAGE plpgsql IMMUTABLE STRICT
    AS $_$
BEGIN
RETURN (SELECT array_to_string(relstat.mt_grams_array($1, use_unaccent), ' & ') ::tsquery);
END
$_$;
CREATE FUNCTION relstat.mt_grams_vector(text, use_unaccent boolean DEFAULT false) RETURNS tsvector
    LANGUAGE plpgsql IMMUTABLE STRICT
    AS $_$
BEGIN
RETURN (SELECT array_to_string(relstat.mt_grams_array($1, use_unaccent), ' ') ::tsvector);
END
$_$;
CREATE FUNCTION relstat.mt_immutable_date(value text) RETURNS date
    LANGUAGE sql IMMUTABLE
    AS $$
select value::date
$$;
CREATE FUNCTION relstat.mt_immutable_time(value text) RETURNS time without time zone
    LANGUAGE sql IMMUTABLE
    AS $$
select value::time
$$;
CREATE FUNCTION relstat.mt_immutable_timestamp(value text) RETURNS timestamp without time zone
    LANGUAGE sql IMMUTABLE
    AS $$
select value::timestamp
$$;
CREATE FUNCTION relstat.mt_immutable_timestamptz(value text) RETURNS timestamp with time zone
    LANGUAGE sql IMMUTABLE
    AS $$
select value::timestamptz
$$;
CREATE FUNCTION relstat.mt_jsonb_append(jsonb, text[], jsonb, boolean, jsonb DEFAULT NULL::jsonb) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    location ALIAS FOR $2;
    val ALIAS FOR $3;
    if_not_exists ALIAS FOR $4;
    patch_expression ALIAS FOR $5;
    tmp_value jsonb;
BEGIN
    tmp_value = retval #> location;
    IF tmp_value IS NOT NULL AND jsonb_typeof(tmp_value) = 'array' THEN
        CASE
            WHEN NOT if_not_exists THEN
                retval = jsonb_set(retval, location, tmp_value || val, FALSE);
            WHEN patch_expression IS NULL AND jsonb_typeof(val) = 'object' AND NOT tmp_value @> jsonb_build_array(val) THEN
                retval = jsonb_set(retval, location, tmp_value || val, FALSE);
            WHEN patch_expression IS NULL AND jsonb_typeof(val) <> 'object' AND NOT tmp_value @> val THEN
                retval = jsonb_set(retval, location, tmp_value || val, FALSE);
            WHEN patch_expression IS NOT NULL AND jsonb_typeof(patch_expression) = 'array' AND jsonb_array_length(patch_expression) = 0 THEN
                retval = jsonb_set(retval, location, tmp_value || val, FALSE);
            ELSE NULL;
            END CASE;
    END IF;
    RETURN retval;
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_append_key_value(jsonb, text[], jsonb, boolean) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    location ALIAS FOR $2;
    val ALIAS FOR $3;
    if_not_exists ALIAS FOR $4;
    tmp_value jsonb;
    _key text;
BEGIN
    tmp_value = retval #> location;
    IF tmp_value IS NOT NULL AND jsonb_typeof(tmp_value) = 'object' THEN
        CASE
            WHEN NOT if_not_exists THEN
                retval = jsonb_set(retval, location, tmp_value || val, FALSE);
            WHEN NOT tmp_value ?| ARRAY(SELECT jsonb_object_keys(val)) THEN
                retval = jsonb_set(retval, location, tmp_value || val, FALSE);
            ELSE NULL;
        END CASE;
    END IF;
    RETURN retval;
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_copy(jsonb, text[], text[]) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    src_path ALIAS FOR $2;
    dst_path ALIAS FOR $3;
    tmp_value jsonb;
BEGIN
    tmp_value = retval #> src_path;
    retval = relstat.mt_jsonb_fix_null_parent(retval, dst_path);
    RETURN jsonb_set(retval, dst_path, tmp_value::jsonb, TRUE);
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_duplicate(jsonb, text[], jsonb) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    location ALIAS FOR $2;
    targets ALIAS FOR $3;
    tmp_value jsonb;
    target_path text[];
    target text;
BEGIN
    FOR target IN SELECT jsonb_array_elements_text(targets)
    LOOP
        target_path = relstat.mt_jsonb_path_to_array(target, '\.');
        retval = relstat.mt_jsonb_copy(retval, location, target_path);
    END LOOP;
    RETURN retval;
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_fix_null_parent(jsonb, text[]) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
retval ALIAS FOR $1;
    dst_path ALIAS FOR $2;
    dst_path_segment text[] = ARRAY[]::text[];
    dst_path_array_length integer;
    i integer = 1;
BEGIN
    dst_path_array_length = array_length(dst_path, 1);
    WHILE i <=(dst_path_array_length - 1)
    LOOP
        dst_path_segment = dst_path_segment || ARRAY[dst_path[i]];
        IF retval #> dst_path_segment IS NULL OR retval #> dst_path_segment = 'null'::jsonb THEN
            retval = jsonb_set(retval, dst_path_segment, '{}'::jsonb, TRUE);
        END IF;
        i = i + 1;
    END LOOP;
    RETURN retval;
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_increment(jsonb, text[], numeric) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
retval ALIAS FOR $1;
    location ALIAS FOR $2;
    increment_value ALIAS FOR $3;
    tmp_value jsonb;
BEGIN
    tmp_value = retval #> location;
    IF tmp_value IS NULL THEN
        tmp_value = to_jsonb(0);
END IF;
RETURN jsonb_set(retval, location, to_jsonb(tmp_value::numeric + increment_value), TRUE);
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_insert(jsonb, text[], jsonb, integer, boolean, jsonb DEFAULT NULL::jsonb) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    location ALIAS FOR $2;
    val ALIAS FOR $3;
    elm_index ALIAS FOR $4;
    if_not_exists ALIAS FOR $5;
    patch_expression ALIAS FOR $6;
    tmp_value jsonb;
BEGIN
    tmp_value = retval #> location;
    IF tmp_value IS NOT NULL AND jsonb_typeof(tmp_value) = 'array' THEN
        IF elm_index IS NULL THEN
            elm_index = jsonb_array_length(tmp_value) + 1;
        END IF;
        CASE
            WHEN NOT if_not_exists THEN
                retval = jsonb_insert(retval, location || elm_index::text, val);
            WHEN patch_expression IS NULL AND jsonb_typeof(val) = 'object' AND NOT tmp_value @> jsonb_build_array(val) THEN
                retval = jsonb_insert(retval, location || elm_index::text, val);
            WHEN patch_expression IS NULL AND jsonb_typeof(val) <> 'object' AND NOT tmp_value @> val THEN
                retval = jsonb_insert(retval, location || elm_index::text, val);
            WHEN patch_expression IS NOT NULL AND jsonb_typeof(patch_expression) = 'array' AND jsonb_array_length(patch_expression) = 0 THEN
                retval = jsonb_insert(retval, location || elm_index::text, val);
            ELSE NULL;
        END CASE;
    END IF;
    RETURN retval;
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_move(jsonb, text[], text) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    src_path ALIAS FOR $2;
    dst_name ALIAS FOR $3;
    dst_path text[];
    tmp_value jsonb;
BEGIN
    tmp_value = retval #> src_path;
    retval = retval #- src_path;
    dst_path = src_path;
    dst_path[array_length(dst_path, 1)] = dst_name;
    retval = relstat.mt_jsonb_fix_null_parent(retval, dst_path);
    RETURN jsonb_set(retval, dst_path, tmp_value, TRUE);
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_patch(jsonb, jsonb) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    patchset ALIAS FOR $2;
    patch jsonb;
    patch_path text[];
    patch_expression jsonb;
    value jsonb;
BEGIN
    FOR patch IN SELECT * from jsonb_array_elements(patchset)
    LOOP
        patch_path = relstat.mt_jsonb_path_to_array((patch->>'path')::text, '\.');
        patch_expression = null;
        IF (patch->>'type') IN ('remove', 'append_if_not_exists', 'insert_if_not_exists') AND (patch->>'expression') IS NOT NULL THEN
            patch_expression = jsonb_path_query_array(retval #> patch_path, (patch->>'expression')::jsonpath);
        END IF;
        CASE patch->>'type'
            WHEN 'set' THEN
                retval = jsonb_set(retval, patch_path, (patch->'value')::jsonb, TRUE);
            WHEN 'delete' THEN
                retval = retval#-patch_path;
            WHEN 'append' THEN
                retval = relstat.mt_jsonb_append(retval, patch_path, (patch->'value')::jsonb, FALSE);
            WHEN 'append_if_not_exists' THEN
                retval = relstat.mt_jsonb_append(retval, patch_path, (patch->'value')::jsonb, TRUE, patch_expression);
            WHEN 'append_key_value' THEN
                retval = relstat.mt_jsonb_append_key_value(retval, patch_path, (patch->'key_value')::jsonb, FALSE);
            WHEN 'append_key_value_if_not_exists' THEN
                retval = relstat.mt_jsonb_append_key_value(retval, patch_path, (patch->'key_value')::jsonb, TRUE);
            WHEN 'insert' THEN
                retval = relstat.mt_jsonb_insert(retval, patch_path, (patch->'value')::jsonb, (patch->>'index')::integer, FALSE);
            WHEN 'insert_if_not_exists' THEN
                retval = relstat.mt_jsonb_insert(retval, patch_path, (patch->'value')::jsonb, (patch->>'index')::integer, TRUE, patch_expression);
            WHEN 'remove' THEN
                retval = relstat.mt_jsonb_remove(retval, patch_path, COALESCE(patch_expression, (patch->'value')::jsonb));
            WHEN 'remove_key' THEN
                retval = relstat.mt_jsonb_remove_key(retval, patch_path, (patch->>'key'));
            WHEN 'duplicate' THEN
                retval = relstat.mt_jsonb_duplicate(retval, patch_path, (patch->'targets')::jsonb);
            WHEN 'rename' THEN
                retval = relstat.mt_jsonb_move(retval, patch_path, (patch->>'to')::text);
            WHEN 'increment' THEN
                retval = relstat.mt_jsonb_increment(retval, patch_path, (patch->>'increment')::numeric);
            WHEN 'increment_float' THEN
                retval = relstat.mt_jsonb_increment(retval, patch_path, (patch->>'increment')::numeric);
            ELSE NULL;
        END CASE;
    END LOOP;
    RETURN retval;
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_path_to_array(text, character) RETURNS text[]
    LANGUAGE plpgsql
    AS $_$
DECLARE
    location ALIAS FOR $1;
    regex_pattern ALIAS FOR $2;
BEGIN
RETURN regexp_split_to_array(location, regex_pattern)::text[];
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_remove(jsonb, text[], jsonb) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    location ALIAS FOR $2;
    val ALIAS FOR $3;
    tmp_value jsonb;
    tmp_remove jsonb;
    patch_remove jsonb;
BEGIN
    tmp_value = retval #> location;
    IF tmp_value IS NOT NULL AND jsonb_typeof(tmp_value) = 'array' THEN
        IF jsonb_typeof(val) = 'array' THEN
            tmp_remove = val;
        ELSE
            tmp_remove = jsonb_build_array(val);
        END IF;
        FOR patch_remove IN SELECT * FROM jsonb_array_elements(tmp_remove)
        LOOP
            tmp_value =(SELECT jsonb_agg(elem)
            FROM jsonb_array_elements(tmp_value) AS elem
            WHERE elem <> patch_remove);
        END LOOP;
        IF tmp_value IS NULL THEN
            tmp_value = '[]'::jsonb;
        END IF;
    END IF;
    RETURN jsonb_set(retval, location, tmp_value, FALSE);
END;
$_$;
CREATE FUNCTION relstat.mt_jsonb_remove_key(jsonb, text[], text) RETURNS jsonb
    LANGUAGE plpgsql
    AS $_$
DECLARE
    retval ALIAS FOR $1;
    location ALIAS FOR $2;
    _key ALIAS FOR $3;
    tmp_value jsonb;
    tmp_remove jsonb;
    patch_remove jsonb;
BEGIN
    tmp_value = retval #> location;
    IF tmp_value IS NOT NULL AND jsonb_typeof(tmp_value) = 'object' THEN
        RETURN jsonb_set(retval, location, tmp_value - _key, FALSE);
    END IF;
    RETURN retval;
END;
$_$;
CREATE FUNCTION relstat.mt_mark_event_progression(name character varying, last_encountered bigint) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
INSERT INTO relstat.mt_event_progression (name, last_seq_id, last_updated)
VALUES (name, last_encountered, transaction_timestamp())
ON CONFLICT ON CONSTRAINT pk_mt_event_progression
    DO
UPDATE SET last_seq_id = last_encountered, last_updated = transaction_timestamp();
END;
$$;
CREATE FUNCTION relstat.mt_mark_progression_with_skip(shard_name character varying, ending_sequence bigint, starting_sequence bigint) RETURNS bigint
    LANGUAGE plpgsql
    AS $$
DECLARE
    current_value bigint;
BEGIN
    select last_seq_id into current_value from relstat.mt_event_progression where name = shard_name;
    IF current_value is null then
        -- Bootstrap the high-water row on first invocation. Previously this branch
        -- returned 0, which left HighWaterAgent.CheckNowAsync polling forever because
        -- statistics.CurrentMark never advanced. Issue #4425.
        INSERT INTO relstat.mt_event_progression (name, last_seq_id, last_updated)
        VALUES (shard_name, ending_sequence, transaction_timestamp())
        ON CONFLICT ON CONSTRAINT pk_mt_event_progression
            DO UPDATE SET last_seq_id = ending_sequence, last_updated = transaction_timestamp();
        IF ending_sequence > starting_sequence THEN
            -- Idempotent: a rebuild/replay re-marks the same skip (ending_sequence is the
            -- PK). Re-recording an existing gap is a no-op. Conflict target is the PK
            -- constraint (the bare column name collides with the function parameter). #4530.
            insert into relstat.mt_high_water_skips (ending_sequence, starting_sequence) values (ending_sequence, starting_sequence)
                on conflict on constraint pkey_mt_high_water_skips_ending_sequence do nothing;
        END IF;
        return ending_sequence;
    ELSIF current_value = starting_sequence THEN
        update relstat.mt_event_progression SET last_seq_id = ending_sequence, last_updated = transaction_timestamp() where shard_name = name;
        insert into relstat.mt_high_water_skips (ending_sequence, starting_sequence) values (ending_sequence, starting_sequence)
            on conflict on constraint pkey_mt_high_water_skips_ending_sequence do nothing;
        return ending_sequence;
    ELSE
        return current_value;
    END IF;
END
$$;
CREATE FUNCTION relstat.mt_quick_append_events(stream character varying, stream_type character varying, tenantid character varying, event_ids uuid[], event_types character varying[], dotnet_types character varying[], bodies jsonb[], bdatas bytea[], expected_version bigint DEFAULT NULL::bigint) RETURNS bigint[]
    LANGUAGE plpgsql
    AS $$
DECLARE
	event_version bigint;
	stream_is_archived boolean;
	event_type varchar;
	event_id uuid;
	body jsonb;
	index int;
	seq bigint;
    actual_tenant varchar;
    is_new_stream boolean := false;
	return_value bigint[];
BEGIN
    if expected_version IS NOT NULL then
        -- COALESCE turns the NULL we get for a brand-new stream into 0, so a
        -- FetchForWriting against a non-existent stream (which sets
        -- ExpectedVersionOnServer = 0) and a StartStream(id, version: 0) both
        -- land on the new-stream branch instead of mis-firing the guard.
        select version, is_archived into event_version, stream_is_archived from relstat.mt_streams where id = stream;
        if COALESCE(event_version, 0) != expected_version then
            RAISE EXCEPTION 'Stream version mismatch on ''%'': expected %, actual %', stream, expected_version, COALESCE(event_version, 0) USING ERRCODE = 'MT003';
        end if;
    else
        select version, is_archived into event_version, stream_is_archived from relstat.mt_streams where id = stream;
    end if;
	if event_version IS NULL then
		event_version = 0;
		is_new_stream := true;
		-- #5456 follow-up: insert the FINAL version straight away rather than 0 plus a
		-- trailing UPDATE of the row we just wrote in this same transaction. That UPDATE
		-- is a second heap tuple + WAL record per stream creation for no observable gain
		-- -- nothing outside this transaction can see the intermediate 0. The trailing
		-- UPDATE below is skipped for this branch via is_new_stream.
		insert into relstat.mt_streams (id, type, version, timestamp, tenant_id) values (stream, stream_type, COALESCE(array_length(event_ids, 1), 0), now(), tenantid);
    else
        if stream_is_archived then
            RAISE EXCEPTION 'Attempted to append event to archived stream with Id ''%''.', stream USING ERRCODE = 'MT001';
        end if;
        if tenantid IS NOT NULL then
            select tenant_id into actual_tenant from relstat.mt_streams where id = stream;
            if actual_tenant != tenantid then
                RAISE EXCEPTION 'The tenantid does not match the existing stream';
            end if;
        end if;
	end if;
	index := 1;
	-- #5062: array_length('{}', 1) is NULL in PostgreSQL, not 0, so a call with an
	-- empty event array used to return ARRAY[NULL] -- a bigint[] whose only element
	-- is NULL, which Npgsql cannot read into long[] ('Cannot read a non-nullable
	-- collection of elements because the returned array contains nulls'). COALESCE
	-- makes the empty case mean what it says: zero events appended, so the final
	-- version is the stream's current version.
	return_value := ARRAY[event_version + COALESCE(array_length(event_ids, 1), 0)];
	foreach event_id in ARRAY event_ids
	loop
        seq := nextval('relstat.mt_events_sequence');
		return_value := array_append(return_value, seq);
	    event_version := event_version + 1;
		event_type = event_types[index];
		body = bodies[index];
		-- #4515 / #4578 / Phase 2: bdatas[index] carries the binary payload
		-- for events opted in to binary serialization (NULL otherwise).
		-- bodies[index] is the {} JSON placeholder for those events so the
		-- existing data jsonb NOT NULL constraint stays intact.
		insert into relstat.mt_events
			(seq_id, id, stream_id, version, data, bdata, type, tenant_id, timestamp, mt_dotnet_type, is_archived)
		values
			(seq, event_id, stream, event_version, body, bdatas[index], event_type, tenantid, (now() at time zone 'utc'), dotnet_types[index], FALSE);
		index := index + 1;
	end loop;
	-- A brand-new stream already carries its final version from the insert above, so the
	-- UPDATE is only needed when we appended onto a stream that already existed.
	--
	-- #5539: and only when we actually appended something. With ZERO events this was a BLIND write-back
	-- of the version read at the top of the function, and under READ COMMITTED that is a lost update: the
	-- UPDATE waits on a concurrent appender's row lock, the winner commits, the WHERE clause is
	-- re-evaluated against the new row, and `set version = <the stale value>` lands -- leaving
	-- mt_streams.version BELOW the stream's own events. Every later append then computes a version that
	-- already exists and dies on pk_mt_events_stream_and_version, forever, until the row is repaired by
	-- hand. A non-empty call cannot do this: its first INSERT collides with the winner on that same
	-- primary key and rolls the whole thing back, which is why only the empty case was exposed.
	--
	-- Two independent guards, because either alone would have been enough and the cost of both is nil:
	--   * the append count -- appending nothing has nothing to write, so the correct number of statements
	--     is zero rather than one that happens to be harmless;
	--   * greatest(), so the write-back can never LOWER a stream's version whoever calls it. An append
	--     only ever moves a version forward, so this is a no-op on every correct path and a backstop on
	--     any future caller that reads the version and then writes it back.
	if not is_new_stream and COALESCE(array_length(event_ids, 1), 0) > 0 then
		update relstat.mt_streams set version = greatest(version, event_version), timestamp = now() where id = stream;
	end if;
	return return_value;
END
$$;
CREATE FUNCTION relstat.mt_safe_unaccent(use_unaccent boolean, word text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE STRICT
    AS $$
BEGIN
IF use_unaccent THEN
    RETURN public.unaccent(word);
ELSE
    RETURN word;
END IF;
END;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE relstat.api_keys (
    name text NOT NULL,
    role text NOT NULL,
    sha256 text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    revoked_at timestamp with time zone,
    CONSTRAINT api_keys_role_check CHECK ((role = ANY (ARRAY['read'::text, 'record'::text, 'manage'::text])))
);
CREATE TABLE relstat.mt_doc_deadletterevent (
    id uuid NOT NULL,
    data jsonb NOT NULL,
    mt_last_modified timestamp with time zone DEFAULT transaction_timestamp(),
    mt_version uuid DEFAULT (md5(((random())::text || (clock_timestamp())::text)))::uuid NOT NULL,
    mt_dotnet_type character varying
);
CREATE TABLE relstat.mt_event_progression (
    name character varying NOT NULL,
    last_seq_id bigint,
    last_updated timestamp with time zone DEFAULT transaction_timestamp(),
    mode character varying DEFAULT 'none'::character varying,
    rebuild_threshold integer DEFAULT 0,
    assigned_node integer DEFAULT 0,
    heartbeat timestamp with time zone,
    agent_status character varying(20),
    pause_reason text,
    running_on_node integer,
    warning_behind_threshold bigint,
    critical_behind_threshold bigint,
    failure_category character varying(50),
    failure_event_sequence bigint,
    failure_event_type character varying(500),
    failure_event_tenant_id character varying(500)
);
CREATE TABLE relstat.mt_event_projection_floors (
    name character varying NOT NULL,
    tenant_id character varying NOT NULL,
    floor bigint NOT NULL,
    last_updated timestamp with time zone DEFAULT transaction_timestamp()
);
CREATE TABLE relstat.mt_events (
    seq_id bigint NOT NULL,
    id uuid NOT NULL,
    stream_id character varying,
    version bigint NOT NULL,
    data jsonb NOT NULL,
    bdata bytea,
    type character varying(500) NOT NULL,
    "timestamp" timestamp with time zone DEFAULT '2026-12-21 07:34:04.216495+00'::timestamp with time zone NOT NULL,
    tenant_id character varying DEFAULT '*DEFAULT*'::character varying,
    mt_dotnet_type character varying,
    is_archived boolean DEFAULT false
);
CREATE SEQUENCE relstat.mt_events_sequence
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE relstat.mt_events_sequence OWNED BY relstat.mt_events.seq_id;
CREATE TABLE relstat.mt_high_water_skips (
    ending_sequence bigint NOT NULL,
    starting_sequence bigint NOT NULL,
    "timestamp" timestamp with time zone DEFAULT transaction_timestamp()
);
CREATE TABLE relstat.mt_streams (
    id character varying NOT NULL,
    type character varying,
    version bigint,
    "timestamp" timestamp with time zone DEFAULT now() NOT NULL,
    created timestamp with time zone DEFAULT now() NOT NULL,
    tenant_id character varying DEFAULT '*DEFAULT*'::character varying,
    compacted_version bigint DEFAULT 0 NOT NULL,
    is_archived boolean DEFAULT false
);
CREATE TABLE relstat.schema_versions (
    version integer NOT NULL,
    written_by text NOT NULL
);
CREATE TABLE relstat.tests (
    id text NOT NULL,
    ordinal bigint NOT NULL,
    name text,
    stopped boolean DEFAULT false NOT NULL,
    summary jsonb,
    clock_runs_from timestamp with time zone,
    tick_due_at timestamp with time zone,
    fit_owed_since timestamp with time zone,
    fit_attempts integer DEFAULT 0 NOT NULL
)
WITH (fillfactor='50');
ALTER TABLE relstat.tests ALTER COLUMN ordinal ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME relstat.tests_ordinal_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO relstat.api_keys VALUES ('admin', 'manage', '80cf540dd24f691e4242526941091e988b5506fe5927c41cb8567661bcf9d6ac', '2026-12-21 07:34:05.381199+00', NULL);
INSERT INTO relstat.api_keys VALUES ('old', 'record', '08f0a983c6f0c0f47251c66a0a0fcaad952f5815db6f889ee4e6634453f96c9b', '2026-12-21 07:34:05.393961+00', '2026-12-21 07:34:06.110506+00');
INSERT INTO relstat.mt_event_progression VALUES ('outbox:All', 53, '2026-12-21 07:34:12.805445+00', 'none', 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO relstat.mt_event_progression VALUES ('HighWaterAllocationFence', 53, '2026-12-21 07:34:13.217784+00', 'none', 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO relstat.mt_event_progression VALUES ('HighWaterMark', 53, '2026-12-21 07:34:13.219612+00', 'none', 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO relstat.mt_events VALUES (1, '353677f5-b1d0-6848-da19-61236524740e', 'pumps', 1, '{"definition": {"name": "Twin pumps, Größe 2", "stop": {"atTime": 5000, "afterFailures": 3}, "clock": "rig", "analysis": {"models": ["freund"], "interval": "wald", "missionTimes": [100]}, "timeUnit": "h", "structure": "parallel", "components": ["A", "B"], "systemCount": 6}, "recordedAt": "2026-12-21T07:34:07.4103971+00:00", "recordedBy": "admin"}', NULL, 'test_created', '2026-12-21 07:34:07.406502+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (2, 'f5068dc8-a072-f076-0b29-fbf4f342d831', 'pumps', 2, '{"event": {"id": "p1", "note": "Seal \"B2\" leaked; 60 °C", "time": 110.5, "type": "failed", "system": "1", "component": "A"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (3, '21f9582a-b4ec-2808-08bc-f4e4b8101b8f', 'pumps', 3, '{"event": {"id": "p2", "time": 170, "type": "failed", "system": "1", "component": "B"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (4, '6cef8218-7b76-1f56-dda8-996f7a539692', 'pumps', 4, '{"event": {"id": "p3", "time": 90, "type": "failed", "system": "2", "component": "B"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (5, '1e42b120-347d-74af-2ea4-c94ca5e4e3f9', 'pumps', 5, '{"event": {"id": "p4", "time": 260, "type": "failed", "system": "2", "component": "A"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (6, 'ff235ac6-1565-3636-8595-f3664f89e8b1', 'pumps', 6, '{"event": {"id": "p5", "time": 12, "type": "failed", "system": "6", "component": "A"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (7, 'a6942e7d-82b0-d6b6-cc08-22476e9459c5', 'pumps', 7, '{"event": {"id": "p6", "type": "voided", "reason": "Wrong rig", "target": "p5"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (8, '5f33a19b-69e7-b007-e3cf-5dc9e8478693', 'pumps', 8, '{"event": {"id": "p7", "time": 200, "type": "suspended", "system": "5"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (9, 'e6e9064e-8532-7f26-f366-88c3a6e42e80', 'pumps', 9, '{"event": {"id": "p8", "time": 280, "type": "clock"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (10, '69cecfc4-de8a-f2b8-9e91-f5d766addcf5', 'pumps', 10, '{"event": {"id": "p9", "time": 300, "type": "failed", "system": "3", "component": "A"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (11, '839a681d-b7d4-1d2e-5837-5007625b9fb9', 'pumps', 11, '{"event": {"id": "p10", "time": 420, "type": "failed", "system": "3", "component": "B"}, "recordedAt": "2026-12-21T07:34:07.6686833+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (12, 'b583a27d-a1fa-ed8f-44a9-c4e1fa470347', 'pumps', 12, '{"time": 420, "cause": "failure-count", "recordedAt": "2026-12-21T07:34:07.6686833+00:00"}', NULL, 'stop_recorded', '2026-12-21 07:34:07.722201+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (13, 'd9ecc877-c544-685c-9e84-84e827d0322f', 'pumps', 13, '{"seed": 1, "analysis": {"data": {"kind": "pairs", "failed": 3, "systems": 6, "suspended": 3}, "fits": [{"aic": 88.93665118547702, "bic": 87.89544853161729, "life": [{"lower": 97.14445449866336, "upper": 144.10335982010554, "method": "wald", "estimate": 118.31670330578332, "standardError": 11.902267141155715, "fractionFailed": 0.01}, {"lower": 125.05035970524698, "upper": 301.9918649321756, "method": "wald", "estimate": 194.33010919007614, "standardError": 43.70938983968207, "fractionFailed": 0.1}, {"lower": 225.07961999046813, "upper": 884.1526757593758, "method": "wald", "estimate": 446.0994824851021, "standardError": 155.7024543165118, "fractionFailed": 0.5}], "model": "freund", "finding": "The failure-free period is about 90.00. Once component B has failed, component A fails at 2.943 times its former rate. Once component A has failed, component B fails at 11.15 times its former rate. The data would also fit independent components (p = 0.0949). The data show no difference between the two components (p = 0.73).", "meanLife": {"lower": 255.40633750638077, "upper": 1141.7101190479082, "method": "wald", "estimate": 540, "standardError": 206.28196721516136}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 6 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "independence", "method": "likelihood-ratio", "pValue": 0.09485852684565983, "statistic": 4.7107373768541265}, {"name": "symmetry", "method": "likelihood-ratio", "pValue": 0.730724797571771, "statistic": 0.627436728052956}], "parameters": [{"name": "rate1", "value": {"lower": 0.0004999453338665694, "upper": 0.00799287987567806, "method": "wald", "estimate": 0.001999000499750125, "standardError": 0.0014135068089406976}}, {"name": "rate2", "value": {"lower": 0.00014079309754263744, "upper": 0.0070955236225112355, "method": "wald", "estimate": 0.0009995002498750624, "standardError": 0.0009995002498816106}}, {"name": "rate1Alone", "value": {"lower": 0.0008286087887729924, "upper": 0.04175924343719108, "method": "wald", "estimate": 0.0058823529411764705, "standardError": 0.005882352941215006}}, {"name": "rate2Alone", "value": {"lower": 0.0027866033790167263, "upper": 0.044550842983932575, "method": "wald", "estimate": 0.011142061281337047, "standardError": 0.007878627088273912}}, {"name": "location", "value": {"lower": 0, "upper": 90, "method": "exponential-pivot", "estimate": 90}}], "reliability": [{"time": 100, "lower": 0.9932328252867488, "upper": 0.9997326170102101, "hazard": 0.00026418201741903124, "method": "wald", "density": 0.00026382587761874507, "estimate": 0.9986519150555154, "standardError": 0.0011119549389274385}], "logLikelihood": -39.46832559273851}], "bounds": "two-sided", "refusals": [], "warnings": [], "modelFree": [{"time": 100, "lower": 0.6096657120978346, "upper": 1, "method": "wilson", "normal": {"lower": 1, "upper": 1, "standardError": 0}, "estimate": 1, "estimator": "proportion", "standardError": 0}], "confidence": 0.95, "systemLife": [{"aic": 45.690235697140075, "bic": 45.273754635596184, "life": [{"lower": 43.287824282210096, "upper": 290.0476263762465, "method": "wald", "estimate": 112.05146444400933, "standardError": 54.373793236742074, "fractionFailed": 0.01}, {"lower": 106.64472160434546, "upper": 352.33831701987754, "method": "wald", "estimate": 193.84277579814125, "standardError": 59.097858370454055, "fractionFailed": 0.1}, {"lower": 225.89780320500734, "upper": 638.1599584005758, "method": "wald", "estimate": 379.6826736843399, "standardError": 100.5893069868979, "fractionFailed": 0.5}], "rank": 1, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 193.8 and half by 379.7.", "meanLife": {"lower": 227.98136873512496, "upper": 832.6404002973977, "method": "wald", "estimate": 435.69082859748505, "standardError": 143.97378419632582}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.420082698791911, "upper": 6.45858897041636, "method": "wald", "estimate": 5.939335834604136, "standardError": 0.26492993744172194}}, {"name": "sigma", "value": {"lower": 0.22561466559609208, "upper": 1.219752697578274, "method": "wald", "estimate": 0.5245894556451297, "standardError": 0.22584190261346299}}], "reliability": [{"time": 100, "lower": 0.3820687495639707, "upper": 0.9999811498633951, "hazard": 0.00030125894677002246, "method": "wald", "density": 0.0002996046659369251, "estimate": 0.9945087744253439, "standardError": 0.01582590379983099}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.0852276418438418}, "logLikelihood": -20.845117848570037}, {"aic": 45.90537487430235, "bic": 45.48889381275846, "life": [{"lower": 16.76767685294411, "upper": 384.9238563297295, "method": "wald", "estimate": 80.33852647345475, "standardError": 64.2226607778717, "fractionFailed": 0.01}, {"lower": 87.57269868798217, "upper": 423.39825858305386, "method": "wald", "estimate": 192.55681791074068, "standardError": 77.40945750311265, "fractionFailed": 0.1}, {"lower": 254.7100410656683, "upper": 591.2751477774713, "method": "wald", "estimate": 388.0769474878774, "standardError": 83.37428734829801, "fractionFailed": 0.5}], "rank": 2, "model": "weibull", "finding": "The hazard rises with age (shape 2.688): the parts wear out. A tenth fail by age 192.6 and half by 388.1.", "meanLife": {"lower": 256.01240339971554, "upper": 610.8768254391646, "method": "wald", "estimate": 395.46434006351194, "standardError": 87.737136428611}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.096109544611881, "statistic": 2.768944042011114}], "parameters": [{"name": "shape", "value": {"lower": 1.0245944041225208, "upper": 7.052436317326795, "method": "wald", "estimate": 2.6881009627920363, "standardError": 1.3228691722090888}}, {"name": "scale", "value": {"lower": 285.2786344672458, "upper": 693.4185134420777, "method": "wald", "estimate": 444.76677779378196, "standardError": 100.77413160744621}}], "reliability": [{"time": 100, "lower": 0.5747269893107216, "upper": 0.9995492024103247, "hazard": 0.0004866317151969744, "method": "wald", "density": 0.00047790139608940127, "estimate": 0.9820596996970503, "standardError": 0.03327285523337189}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.1005007839017562}, "logLikelihood": -20.952687437151177}, {"aic": 46.67431891631347, "bic": 46.46607838554152, "life": [{"lower": 2.0421125984513138, "upper": 19.631910434465254, "method": "wald", "estimate": 6.33171158770591, "standardError": 3.6556153865284853, "fractionFailed": 0.01}, {"lower": 21.40804442164138, "upper": 205.80687420539272, "method": "wald", "estimate": 66.37712486443057, "standardError": 38.322850876385374, "fractionFailed": 0.1}, {"lower": 140.83953119928125, "upper": 1353.9650380851829, "method": "wald", "estimate": 436.6827237527656, "standardError": 252.11888789776057, "fractionFailed": 0.5}], "rank": 3, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 66.38 and half by 436.7.", "meanLife": {"lower": 203.18849322232953, "upper": 1953.35864598253, "method": "wald", "estimate": 630.0000000000001, "standardError": 363.7306692845397}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0005119387584336848, "upper": 0.004921538538630712, "method": "wald", "estimate": 0.001587301587301587, "standardError": 0.000916428997945426}}], "reliability": [{"time": 100, "lower": 0.6309666433920923, "upper": 0.951841642452664, "hazard": 0.001587301587301587, "method": "wald", "density": 0.001354327878805984, "estimate": 0.8532265636477703, "standardError": 0.07819215647441456}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.5393374177075234}, "logLikelihood": -22.337159458156734}], "componentLife": [{"aic": 46.07557229449729, "bic": 45.867331763725346, "life": [{"lower": 1.8481659242752078, "upper": 17.76739831999483, "method": "wald", "estimate": 5.730366492471403, "standardError": 3.308428636529252, "fractionFailed": 0.01}, {"lower": 19.37484653659799, "upper": 186.26066592993212, "method": "wald", "estimate": 60.07305401090393, "standardError": 34.683193899475505, "fractionFailed": 0.1}, {"lower": 127.46350154776364, "upper": 1225.3741796200118, "method": "wald", "estimate": 395.20941744926193, "standardError": 228.17426351927293, "fractionFailed": 0.5}], "rank": 1, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 60.07 and half by 395.2.", "meanLife": {"lower": 183.8909615773013, "upper": 1767.8412521711732, "method": "wald", "estimate": 570.1666666666664, "standardError": 329.1858784377466}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0005656616502029526, "upper": 0.005438005171230969, "method": "wald", "estimate": 0.0017538731365097932, "standardError": 0.001012599127349329}}], "reliability": [{"time": 100, "lower": 0.6030202886356106, "upper": 0.9471250450444739, "hazard": 0.0017538731365097932, "method": "wald", "density": 0.0014717309860773715, "estimate": 0.839131950561781, "standardError": 0.08497042808698002}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.24369059214581323}, "logLikelihood": -22.037786147248646}, {"aic": 46.41832632647404, "bic": 46.00184526493015, "life": [{"lower": 17.555451119987023, "upper": 249.07722565932272, "method": "wald", "estimate": 66.1261148122602, "standardError": 44.74388512131485, "fractionFailed": 0.01}, {"lower": 61.99140703106972, "upper": 318.80716947271264, "method": "wald", "estimate": 140.58202234712002, "standardError": 58.729601174793686, "fractionFailed": 0.1}, {"lower": 173.96813644276185, "upper": 722.6947858792327, "method": "wald", "estimate": 354.5784329542773, "standardError": 128.81879640492937, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 140.6 and half by 354.6.", "meanLife": {"lower": 170.69145066136497, "upper": 1240.3214672835277, "method": "wald", "estimate": 460.122017009682, "standardError": 232.79647755508202}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.1588721585531285, "upper": 6.582986983483931, "method": "wald", "estimate": 5.87092957101853, "standardError": 0.36330127394279643}}, {"name": "sigma", "value": {"lower": 0.3029235881012833, "upper": 1.720315933750558, "method": "wald", "estimate": 0.7218893788659926, "standardError": 0.3198438735432977}}], "reliability": [{"time": 100, "lower": 0.4968342716976126, "upper": 0.998309345735478, "hazard": 0.0012372693827239975, "method": "wald", "density": 0.0011880670668719324, "estimate": 0.9602331419987614, "standardError": 0.06228250493613515}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.150535246245516}, "logLikelihood": -21.20916316323702}, {"aic": 46.74753714863922, "bic": 46.33105608709533, "life": [{"lower": 4.548487523727909, "upper": 357.3207476850141, "method": "wald", "estimate": 40.31462467659118, "standardError": 44.88004256241819, "fractionFailed": 0.01}, {"lower": 46.15627589983294, "upper": 401.4700293767786, "method": "wald", "estimate": 136.12627021052413, "standardError": 75.11738217378233, "fractionFailed": 0.1}, {"lower": 200.58931488137998, "upper": 650.0627094339447, "method": "wald", "estimate": 361.10335572421445, "standardError": 108.31542327821923, "fractionFailed": 0.5}], "rank": 3, "model": "weibull", "finding": "The data do not show whether the hazard rises or falls with age: the shape is 1.931, but could be 1. A tenth fail by age 136.1 and half by 361.1.", "meanLife": {"lower": 203.9402185758098, "upper": 735.2022551213639, "method": "wald", "estimate": 387.21739192200454, "standardError": 126.66970403288133}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.2491550683614463, "statistic": 1.328035145858074}], "parameters": [{"name": "shape", "value": {"lower": 0.7246170064898544, "upper": 5.145874687696246, "method": "wald", "estimate": 1.9310070719628056, "standardError": 0.9656727033108866}}, {"name": "scale", "value": {"lower": 232.35261988228126, "upper": 820.3084005507416, "method": "wald", "estimate": 436.5785221233502, "standardError": 140.49001241513946}}], "reliability": [{"time": 100, "lower": 0.5354711621874406, "upper": 0.995894620781961, "hazard": 0.0011215506936843572, "method": "wald", "density": 0.0010582653944571083, "estimate": 0.9435733938879276, "standardError": 0.07265608352405008}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.7112807877733607}, "logLikelihood": -21.37376857431961}, {"aic": 46.10880368683633, "bic": 45.900563156064386, "life": [{"lower": 1.8584305111149206, "upper": 17.86607723771651, "method": "wald", "estimate": 5.762192556007492, "standardError": 3.326803423330901, "fractionFailed": 0.01}, {"lower": 19.482453105991382, "upper": 187.2951449570276, "method": "wald", "estimate": 60.406695643820385, "standardError": 34.87582199078947, "fractionFailed": 0.1}, {"lower": 128.1714250969136, "upper": 1232.1798241871695, "method": "wald", "estimate": 397.40438352103513, "standardError": 229.4415278028357, "fractionFailed": 0.5}], "rank": 1, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 60.41 and half by 397.4.", "meanLife": {"lower": 184.9122793709885, "upper": 1777.6597218382644, "method": "wald", "estimate": 573.3333333333331, "standardError": 331.01415433513836}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0005625373561177994, "upper": 0.005407969678388451, "method": "wald", "estimate": 0.0017441860465116285, "standardError": 0.0010070062834695265}}], "reliability": [{"time": 100, "lower": 0.6046032364005962, "upper": 0.9473976624450038, "hazard": 0.0017441860465116285, "method": "wald", "density": 0.0014650207309552213, "estimate": 0.8399452190809933, "standardError": 0.08458301133847487}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.2241484741353812}, "logLikelihood": -22.054401843418166}, {"aic": 47.276396707623036, "bic": 46.859915646079145, "life": [{"lower": 7.865493615176977, "upper": 231.7997659374948, "method": "wald", "estimate": 42.699175389940294, "standardError": 36.85473444333763, "fractionFailed": 0.01}, {"lower": 39.50010517257542, "upper": 319.5420094014886, "method": "wald", "estimate": 112.34742088012027, "standardError": 59.91739680256728, "fractionFailed": 0.1}, {"lower": 147.41810691760864, "upper": 918.9148281726418, "method": "wald", "estimate": 368.055273549681, "standardError": 171.8174266258149, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 112.3 and half by 368.1.", "meanLife": {"lower": 139.080260279377, "upper": 2295.660665568903, "method": "wald", "estimate": 565.0496286880037, "standardError": 404.1512127523328}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 4.993272814256962, "upper": 6.823193439249687, "method": "wald", "estimate": 5.908233126753324, "standardError": 0.46682506398763113}}, {"name": "sigma", "value": {"lower": 0.38968320809308055, "upper": 2.200148377032469, "method": "wald", "estimate": 0.9259378369214625, "standardError": 0.4088718899478759}}], "reliability": [{"time": 100, "lower": 0.5061389779770065, "upper": 0.9923782736503217, "hazard": 0.0017391319509977314, "method": "wald", "density": 0.001600574046648019, "estimate": 0.9203292744577415, "standardError": 0.09061849704729545}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.1404903031128901}, "logLikelihood": -21.638198353811518}, {"aic": 47.48545532123264, "bic": 47.06897425968875, "life": [{"lower": 1.5404871505774604, "upper": 376.33186049406373, "method": "wald", "estimate": 24.07767421168445, "standardError": 33.77307612266583, "fractionFailed": 0.01}, {"lower": 28.35106853567123, "upper": 433.0315663286706, "method": "wald", "estimate": 110.80120764275632, "standardError": 77.05760438229427, "fractionFailed": 0.1}, {"lower": 180.2449470996563, "upper": 787.3849634310784, "method": "wald", "estimate": 376.72557794859046, "standardError": 141.69760247935207, "fractionFailed": 0.5}], "rank": 3, "model": "weibull", "finding": "The data do not show whether the hazard rises or falls with age: the shape is 1.539, but could be 1. A tenth fail by age 110.8 and half by 376.7.", "meanLife": {"lower": 186.57801383667896, "upper": 992.0544047427164, "method": "wald", "estimate": 430.2273125393422, "standardError": 183.39088896928038}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.4298057271512915, "statistic": 0.6233483656036896}], "parameters": [{"name": "shape", "value": {"lower": 0.5757439691962299, "upper": 4.115845272104393, "method": "wald", "estimate": 1.5393742538963422, "standardError": 0.7724252433747457}}, {"name": "scale", "value": {"lower": 216.90062862149966, "upper": 1053.4007321802515, "method": "wald", "estimate": 477.9992479076139, "standardError": 192.70792405909208}}], "reliability": [{"time": 100, "lower": 0.5076162070033265, "upper": 0.9909455250946414, "hazard": 0.0013850053760338986, "method": "wald", "density": 0.0012658350829792993, "estimate": 0.9139568010949854, "standardError": 0.09358571590475516}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.1742180204787287}, "logLikelihood": -21.74272766061632}]}, "revision": 1, "settings": {"models": ["freund"], "interval": "wald", "missionTimes": [100]}, "stopTime": 420, "recordedAt": "2026-12-21T07:34:08.7452153+00:00", "fingerprint": "042cdc5be913e2fedbe46abd244fbe23af11fd0b874537c24983bd296fa1ec79", "streamVersion": 12, "relstatVersion": "0.1.0"}', NULL, 'result_recorded', '2026-12-21 07:34:08.842291+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (14, '4954cd0c-ff5e-67d2-bc2c-a29fe3b2d460', 'pumps', 14, '{"event": {"id": "p11", "time": 150, "type": "failed", "system": "4", "component": "B"}, "recordedAt": "2026-12-21T07:34:08.8671619+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:08.869972+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (15, '4e04f16d-7801-9b13-ed40-1fe3cf6d5705', 'pumps', 15, '{"event": {"id": "p12", "time": 390, "type": "failed", "system": "4", "component": "A"}, "recordedAt": "2026-12-21T07:34:08.8671619+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:08.869972+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (16, '76f8e71f-c08a-7ebe-f842-6e174b0b857d', 'pumps', 16, '{"time": 390, "cause": "failure-count", "recordedAt": "2026-12-21T07:34:08.8671619+00:00"}', NULL, 'stop_recorded', '2026-12-21 07:34:08.869972+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (17, 'e42ea515-5592-37a3-5f8d-56b7780c5eba', 'pumps', 17, '{"seed": 1, "analysis": {"data": {"kind": "pairs", "failed": 3, "systems": 6, "suspended": 3}, "fits": [{"aic": 102.17581018395204, "bic": 101.13460753009231, "life": [{"lower": 96.82195469333116, "upper": 138.65607233104387, "method": "wald", "estimate": 115.86609492509696, "standardError": 10.615030700479082, "fractionFailed": 0.01}, {"lower": 122.01737893499897, "upper": 273.6960507193556, "method": "wald", "estimate": 182.74483503956085, "standardError": 37.6617313857441, "fractionFailed": 0.1}, {"lower": 212.18361237630143, "upper": 695.2714772578001, "method": "wald", "estimate": 384.09011133686784, "standardError": 116.29231488588778, "fractionFailed": 0.5}], "model": "freund", "finding": "The failure-free period is about 90.00. Once component B has failed, component A fails at 1.709 times its former rate. Once component A has failed, component B fails at 2.343 times its former rate. The data would also fit independent components (p = 0.70). The data show no difference between the two components (p = 0.97).", "meanLife": {"lower": 241.35843818103723, "upper": 810.8091935787771, "method": "wald", "estimate": 442.375, "standardError": 136.74938584970053}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 7 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "independence", "method": "likelihood-ratio", "pValue": 0.6997359570366508, "statistic": 0.714104438663}, {"name": "symmetry", "method": "likelihood-ratio", "pValue": 0.9685285033662756, "statistic": 0.06395473228700155}], "parameters": [{"name": "rate1", "value": {"lower": 0.0007140546845588893, "upper": 0.011415954768902071, "method": "wald", "estimate": 0.0028551034975017845, "standardError": 0.0020188630440330724}}, {"name": "rate2", "value": {"lower": 0.0007140546845588893, "upper": 0.011415954768902071, "method": "wald", "estimate": 0.0028551034975017845, "standardError": 0.0020188630440330724}}, {"name": "rate1Alone", "value": {"lower": 0.0012199885525207377, "upper": 0.01950457637955097, "method": "wald", "estimate": 0.004878048780487805, "standardError": 0.0034493013715735784}}, {"name": "rate2Alone", "value": {"lower": 0.0009422307297084203, "upper": 0.04748542731988284, "method": "wald", "estimate": 0.006688963210702341, "standardError": 0.006688963210746159}}, {"name": "location", "value": {"lower": 0, "upper": 90, "method": "exponential-pivot", "estimate": 90}}], "reliability": [{"time": 100, "lower": 0.9923016855984781, "upper": 0.9996737782042977, "hazard": 0.00031208527588027243, "method": "wald", "density": 0.00031158949918611646, "estimate": 0.9984114063287427, "standardError": 0.0012820621778346637}], "logLikelihood": -46.08790509197602}], "bounds": "two-sided", "refusals": [], "warnings": [], "modelFree": [{"time": 100, "lower": 0.6096657120978346, "upper": 1, "method": "wilson", "normal": {"lower": 1, "upper": 1, "standardError": 0}, "estimate": 1, "estimator": "proportion", "standardError": 0}], "confidence": 0.95, "systemLife": [{"aic": 44.93970960439047, "bic": 44.52322854284658, "life": [{"lower": 49.95984486055998, "upper": 279.78588084122276, "method": "wald", "estimate": 118.22884250893522, "standardError": 51.96147605646117, "fractionFailed": 0.01}, {"lower": 113.0721839331589, "upper": 333.96546804150887, "method": "wald", "estimate": 194.32499795371925, "standardError": 53.68877911326919, "fractionFailed": 0.1}, {"lower": 223.2145735616282, "upper": 572.4664256483051, "method": "wald", "estimate": 357.4672699415094, "standardError": 85.88678907279395, "fractionFailed": 0.5}], "rank": 1, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 194.3 and half by 357.5.", "meanLife": {"lower": 225.45433468331055, "upper": 710.642649398189, "method": "wald", "estimate": 400.27173984388884, "standardError": 117.22990901259156}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.408133522110506, "upper": 6.349954088552901, "method": "wald", "estimate": 5.879043805331704, "standardError": 0.24026476350365497}}, {"name": "sigma", "value": {"lower": 0.20475067679441944, "upper": 1.104756892657983, "method": "wald", "estimate": 0.4756045852018479, "standardError": 0.2045122196623719}}], "reliability": [{"time": 100, "lower": 0.3503719928373987, "upper": 0.9999925679330985, "hazard": 0.00023305670066630895, "method": "wald", "density": 0.00023219476169856093, "estimate": 0.9963015911351885, "standardError": 0.011681472137954278}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.0688279176577415}, "logLikelihood": -20.469854802195236}, {"aic": 45.0972765462303, "bic": 44.680795484686406, "life": [{"lower": 21.828656626345428, "upper": 362.33070588776957, "method": "wald", "estimate": 88.93364135132148, "standardError": 63.73695617078297, "fractionFailed": 0.01}, {"lower": 95.96769421111605, "upper": 393.7011096464332, "method": "wald", "estimate": 194.3774361934172, "standardError": 69.99602578074636, "fractionFailed": 0.1}, {"lower": 249.63731234945706, "upper": 530.2422303436088, "method": "wald", "estimate": 363.8244704210538, "standardError": 69.9191434794379, "fractionFailed": 0.5}], "rank": 2, "model": "weibull", "finding": "The hazard rises with age (shape 3.005): the parts wear out. A tenth fail by age 194.4 and half by 363.8.", "meanLife": {"lower": 249.52837706352963, "upper": 539.9411471585928, "method": "wald", "estimate": 367.0567233552657, "standardError": 72.27849584842447}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.06994538958211961, "statistic": 3.284301385066584}], "parameters": [{"name": "shape", "value": {"lower": 1.142349982253356, "upper": 7.905710727866317, "method": "wald", "estimate": 3.0051769514752795, "standardError": 1.4830650938826289}}, {"name": "scale", "value": {"lower": 276.20231953750425, "upper": 611.631783237712, "method": "wald", "estimate": 411.01595739474163, "standardError": 83.3577488930752}}], "reliability": [{"time": 100, "lower": 0.5790135311017721, "upper": 0.9997148946763341, "hazard": 0.00042965125291605667, "method": "wald", "density": 0.0004235522161325859, "estimate": 0.9858046805587636, "standardError": 0.028001139148611874}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.057515603148607}, "logLikelihood": -20.54863827311515}, {"aic": 46.38157793129688, "bic": 46.173337400524936, "life": [{"lower": 1.9448691430614977, "upper": 18.69705754048962, "method": "wald", "estimate": 6.030201512100866, "standardError": 3.4815384607038986, "fractionFailed": 0.01}, {"lower": 20.388613752501076, "upper": 196.0065466930371, "method": "wald", "estimate": 63.21630939469577, "standardError": 36.49795318775562, "fractionFailed": 0.1}, {"lower": 134.1328869722752, "upper": 1289.4905113486695, "method": "wald", "estimate": 415.8883083359671, "standardError": 240.11322638607905, "fractionFailed": 0.5}], "rank": 3, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 63.22 and half by 415.9.", "meanLife": {"lower": 193.5128508550213, "upper": 1860.3415659960995, "method": "wald", "estimate": 600, "standardError": 346.4101609590453}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0005375356968195037, "upper": 0.005167615461100276, "method": "wald", "estimate": 0.0016666666666666668, "standardError": 0.0009622504471084593}}], "reliability": [{"time": 100, "lower": 0.6174565012016072, "upper": 0.9495866966947166, "hazard": 0.0016666666666666668, "method": "wald", "density": 0.0014108028748176897, "estimate": 0.846481724890614, "standardError": 0.08145274182451334}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.6618751622481698}, "logLikelihood": -22.19078896564844}], "componentLife": [{"aic": 56.09205188965691, "bic": 55.67557082811302, "life": [{"lower": 17.773761089494887, "upper": 272.831779495189, "method": "wald", "estimate": 69.63653399164293, "standardError": 48.517875214266034, "fractionFailed": 0.01}, {"lower": 77.22171209876433, "upper": 327.8982801556881, "method": "wald", "estimate": 159.12531724355654, "standardError": 58.69976052363856, "fractionFailed": 0.1}, {"lower": 216.3859817878224, "upper": 440.2745602111831, "method": "wald", "estimate": 308.6571608880937, "standardError": 55.93212789020553, "fractionFailed": 0.5}], "rank": 1, "model": "weibull", "finding": "The hazard rises with age (shape 2.843): the parts wear out. A tenth fail by age 159.1 and half by 308.7.", "meanLife": {"lower": 221.5953649707548, "upper": 441.66206665162224, "method": "wald", "estimate": 312.8422395607794, "standardError": 55.04304935519053}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 4 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.04318203291233523, "statistic": 4.088261631729949}], "parameters": [{"name": "shape", "value": {"lower": 1.2400593697160647, "upper": 6.519723345611985, "method": "wald", "estimate": 2.843386013660951, "standardError": 1.2038716374797782}}, {"name": "scale", "value": {"lower": 248.59561928908116, "upper": 495.9301385250762, "method": "wald", "estimate": 351.1211470571961, "standardError": 61.86003999837073}}], "reliability": [{"time": 100, "lower": 0.6105467773582819, "upper": 0.998726313029646, "hazard": 0.0007996336395831781, "method": "wald", "density": 0.0007774591384091834, "estimate": 0.9722691741863769, "standardError": 0.042747344199287815}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.794159281135208}, "logLikelihood": -26.046025944828454}, {"aic": 56.85086530258184, "bic": 56.43438424103795, "life": [{"lower": 34.596346695826746, "upper": 209.09266586364848, "method": "wald", "estimate": 85.05199797637584, "standardError": 39.03414797781147, "fractionFailed": 0.01}, {"lower": 82.12544326411198, "upper": 270.26462758129077, "method": "wald", "estimate": 148.981885941626, "standardError": 45.27132312288195, "fractionFailed": 0.1}, {"lower": 184.31119268946404, "upper": 476.3720151113735, "method": "wald", "estimate": 296.31181932056074, "standardError": 71.77934224572384, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 149.0 and half by 296.3.", "meanLife": {"lower": 195.84915072593728, "upper": 597.8510762123003, "method": "wald", "estimate": 342.1821525690179, "standardError": 97.41868880908821}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 4 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.2166255936481445, "upper": 6.1661990933362905, "method": "wald", "estimate": 5.6914123434922175, "standardError": 0.2422425889399652}}, {"name": "sigma", "value": {"lower": 0.2647648534634295, "upper": 1.087235407209463, "method": "wald", "estimate": 0.5365274673957201, "standardError": 0.19333839820676565}}], "reliability": [{"time": 100, "lower": 0.5385521860772677, "upper": 0.9994392490179769, "hazard": 0.0009787423644417933, "method": "wald", "density": 0.0009577431392628395, "estimate": 0.9785446855660224, "standardError": 0.03926539738367798}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 2.518455468839986}, "logLikelihood": -26.42543265129092}, {"aic": 58.18031352138686, "bic": 57.97207299061491, "life": [{"lower": 1.5564506070851907, "upper": 11.049353834288594, "method": "wald", "estimate": 4.147019831551034, "standardError": 2.0735099031907085, "fractionFailed": 0.01}, {"lower": 16.316712291888276, "upper": 115.83350393816356, "method": "wald", "estimate": 43.47438277331057, "standardError": 21.73719125472518, "fractionFailed": 0.1}, {"lower": 107.34460675819639, "upper": 762.047017023625, "method": "wald", "estimate": 286.00985537854746, "standardError": 143.00492682133014, "fractionFailed": 0.5}], "rank": 3, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 43.47 and half by 286.0.", "meanLife": {"lower": 154.86553183622587, "upper": 1099.4014523842113, "method": "wald", "estimate": 412.625, "standardError": 206.3124987478221}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 4 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0009095858458539919, "upper": 0.006457214772991093, "method": "wald", "estimate": 0.0024235080278703423, "standardError": 0.0012117540065806405}}], "reliability": [{"time": 100, "lower": 0.5474131227160322, "upper": 0.9166189725566524, "hazard": 0.0024235080278703423, "method": "wald", "density": 0.0019019226318246424, "estimate": 0.7847808259566431, "standardError": 0.0950961310140627}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 2.0780987055567275}, "logLikelihood": -28.09015676069343}, {"aic": 44.83068042473977, "bic": 44.62243989396782, "life": [{"lower": 1.5018711688740172, "upper": 14.438283349009016, "method": "wald", "estimate": 4.656655612122334, "standardError": 2.6885213711677243, "fractionFailed": 0.01}, {"lower": 15.744540591552482, "upper": 151.3606113307563, "method": "wald", "estimate": 48.8170389214595, "standardError": 28.18453056219321, "fractionFailed": 0.1}, {"lower": 103.58039586374751, "upper": 995.7732300064938, "method": "wald", "estimate": 321.15819365944117, "standardError": 185.4207695607332, "fractionFailed": 0.5}], "rank": 1, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 48.82 and half by 321.2.", "meanLife": {"lower": 149.43492344594424, "upper": 1436.597100780354, "method": "wald", "estimate": 463.33333333333314, "standardError": 267.5056247230851}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0006960893903076959, "upper": 0.006691876148762069, "method": "wald", "estimate": 0.002158273381294965, "standardError": 0.0012460797176687374}}], "reliability": [{"time": 100, "lower": 0.5412396686604665, "upper": 0.9359268074291713, "hazard": 0.002158273381294965, "method": "wald", "density": 0.0017392973388104945, "estimate": 0.8058744336488624, "standardError": 0.10041837867576285}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.2201406398572061}, "logLikelihood": -21.415340212369884}, {"aic": 45.54935490192567, "bic": 45.13287384038178, "life": [{"lower": 6.428045386481295, "upper": 195.67245118240376, "method": "wald", "estimate": 35.46535488451422, "standardError": 30.904024877618482, "fractionFailed": 0.01}, {"lower": 32.401526418842785, "upper": 254.97645841924455, "method": "wald", "estimate": 90.89348961094035, "standardError": 47.83510099466794, "fractionFailed": 0.1}, {"lower": 119.13318486100451, "upper": 697.7967327870306, "method": "wald", "estimate": 288.32403153834105, "standardError": 130.01929990928082, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 90.89 and half by 288.3.", "meanLife": {"lower": 109.21866252375716, "upper": 1713.3800915047432, "method": "wald", "estimate": 432.5888139896601, "standardError": 303.7967501897816}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 4.780242067786194, "upper": 6.547927846579245, "method": "wald", "estimate": 5.66408495718272, "standardError": 0.4509485359772759}}, {"name": "sigma", "value": {"lower": 0.3636777567841585, "upper": 2.2311108711200487, "method": "wald", "estimate": 0.9007804375904758, "standardError": 0.4168453460179447}}], "reliability": [{"time": 100, "lower": 0.4838811832149353, "upper": 0.9829012230512725, "hazard": 0.002521573639152781, "method": "wald", "density": 0.0022192701026523447, "estimate": 0.8801131437105256, "standardError": 0.11079171510501425}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.5530114707392917}, "logLikelihood": -20.774677450962834}, {"aic": 46.55449569924775, "bic": 46.13801463770386, "life": [{"lower": 0.5353105592678168, "upper": 290.8106603031982, "method": "wald", "estimate": 12.476939416697839, "standardError": 20.044891763320795, "fractionFailed": 0.01}, {"lower": 15.614466708223079, "upper": 350.86309318314824, "method": "wald", "estimate": 74.01716076459864, "standardError": 58.7653857150828, "fractionFailed": 0.1}, {"lower": 130.27417902292729, "upper": 730.4945440367557, "method": "wald", "estimate": 308.4875637770767, "standardError": 135.68039671215558, "fractionFailed": 0.5}], "rank": 3, "model": "weibull", "finding": "The data do not show whether the hazard rises or falls with age: the shape is 1.320, but could be 1. A tenth fail by age 74.02 and half by 308.5.", "meanLife": {"lower": 135.69376411406316, "upper": 1036.310756101881, "method": "wald", "estimate": 374.9945430101018, "standardError": 194.48624005777924}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.5992128569570334, "statistic": 0.27618472549201556}], "parameters": [{"name": "shape", "value": {"lower": 0.49912576482811843, "upper": 3.48981730188747, "method": "wald", "estimate": 1.3197945786807066, "standardError": 0.6547737602275873}}, {"name": "scale", "value": {"lower": 160.72764053932778, "upper": 1031.800737271844, "method": "wald", "estimate": 407.2332231147679, "standardError": 193.16398928289422}}], "reliability": [{"time": 100, "lower": 0.47230050890540737, "upper": 0.9748811070414105, "hazard": 0.0020684193348147473, "method": "wald", "density": 0.0017683764843863415, "estimate": 0.8549409950979412, "standardError": 0.11926109668745562}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.3989086074079138}, "logLikelihood": -21.277247849623876}]}, "revision": 2, "settings": {"models": ["freund"], "interval": "wald", "missionTimes": [100]}, "stopTime": 390, "recordedAt": "2026-12-21T07:34:09.1781726+00:00", "fingerprint": "14502047c35e018524d20d004e922dafb7896cc47ad2dec2c7af7b42c9a581ec", "streamVersion": 16, "relstatVersion": "0.1.0"}', NULL, 'result_recorded', '2026-12-21 07:34:09.179727+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (18, 'b89fea62-10a2-4c0b-d4b8-fba2be61fa8b', 'pumps', 18, '{"event": {"id": "p13", "time": 900, "type": "failed", "system": "6", "component": "B"}, "recordedAt": "2026-12-21T07:34:09.2197565+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:09.220395+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (19, 'a859f174-f54a-2f14-1eb3-e515f24f6132', 'pumps', 19, '{"recordedAt": "2026-12-21T07:34:09.4957815+00:00", "streamVersion": 18}', NULL, 'result_confirmed', '2026-12-21 07:34:09.499094+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (20, '5632a2bb-99ea-687f-b39b-b61faf6d9cf4', 'pumps', 20, '{"settings": {"seed": 7, "bounds": "lower", "models": ["freund"], "interval": "likelihood", "confidence": 0.9, "missionTimes": [100, 250]}, "recordedAt": "2026-12-21T07:34:09.5249376+00:00", "recordedBy": "admin"}', NULL, 'analysis_changed', '2026-12-21 07:34:09.529883+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (21, '80cb7a9b-8d9a-742c-8043-a151099e7d82', 'pumps', 21, '{"seed": 7, "analysis": {"data": {"kind": "pairs", "failed": 3, "systems": 6, "suspended": 3}, "fits": [{"aic": 102.17581018395204, "bic": 101.13460753009231, "life": [{"lower": 90.24643519782512, "upper": null, "method": "likelihood", "estimate": 115.86609492509696, "standardError": 10.615030700479082, "fractionFailed": 0.01}, {"lower": 145.7369425780645, "upper": null, "method": "likelihood", "estimate": 182.74483503956085, "standardError": 37.6617313857441, "fractionFailed": 0.1}, {"lower": 273.7249701553192, "upper": null, "method": "likelihood", "estimate": 384.09011133686784, "standardError": 116.29231488588778, "fractionFailed": 0.5}], "model": "freund", "finding": "The failure-free period is about 90.00. Once component B has failed, component A fails at 1.709 times its former rate. Once component A has failed, component B fails at 2.343 times its former rate. The data would also fit independent components (p = 0.70). The data show no difference between the two components (p = 0.97).", "meanLife": {"lower": 312.6347325213678, "upper": null, "method": "likelihood", "estimate": 442.375, "standardError": 136.74938584970053}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 7 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "independence", "method": "likelihood-ratio", "pValue": 0.6997359570366508, "statistic": 0.714104438663}, {"name": "symmetry", "method": "likelihood-ratio", "pValue": 0.9685285033662756, "statistic": 0.06395473228700155}], "parameters": [{"name": "rate1", "value": {"lower": 0.0006769338807985691, "upper": 0.007570359179906637, "method": "likelihood", "estimate": 0.0028551034975017845, "standardError": 0.0020188630440330724}}, {"name": "rate2", "value": {"lower": 0.0006769338807985691, "upper": 0.007570359179906637, "method": "likelihood", "estimate": 0.0028551034975017845, "standardError": 0.0020188630440330724}}, {"name": "rate1Alone", "value": {"lower": 0.001156566301218045, "upper": 0.01293423562323073, "method": "likelihood", "estimate": 0.004878048780487805, "standardError": 0.0034493013715735784}}, {"name": "rate2Alone", "value": {"lower": 0.0007070857359052294, "upper": 0.024391682630650335, "method": "likelihood", "estimate": 0.006688963210702341, "standardError": 0.006688963210746159}}, {"name": "location", "value": {"lower": 0, "upper": 90, "method": "exponential-pivot", "estimate": 90}}], "reliability": [{"time": 100, "lower": 0.981219228268185, "upper": null, "hazard": 0.00031208527588027243, "method": "likelihood", "density": 0.00031158949918611646, "estimate": 0.9984114063287427, "standardError": 0.0012820621778346637}, {"time": 250, "lower": 0.5687557276305999, "upper": null, "hazard": 0.002726657737681857, "method": "likelihood", "density": 0.0020903152570526536, "estimate": 0.7666217978754435, "standardError": 0.13449192933032292}], "logLikelihood": -46.08790509197602}], "bounds": "lower", "refusals": [], "warnings": [], "modelFree": [{"time": 100, "lower": 0.7850963161535157, "upper": null, "method": "wilson", "normal": {"lower": 1, "standardError": 0}, "estimate": 1, "estimator": "proportion", "standardError": 0}, {"time": 250, "lower": 0.5179220881653621, "upper": null, "method": "log-log", "estimate": 0.8333333333333334, "estimator": "kaplan-meier", "standardError": 0.15214515486254615}], "confidence": 0.9, "systemLife": [{"aic": 44.93970960439047, "bic": 44.52322854284658, "life": [{"lower": 46.81266528714834, "upper": null, "method": "likelihood", "estimate": 118.22884250893522, "standardError": 51.96147605646117, "fractionFailed": 0.01}, {"lower": 113.81219505003916, "upper": null, "method": "likelihood", "estimate": 194.32499795371925, "standardError": 53.68877911326919, "fractionFailed": 0.1}, {"lower": 270.036177433329, "upper": null, "method": "likelihood", "estimate": 357.4672699415094, "standardError": 85.88678907279395, "fractionFailed": 0.5}], "rank": 1, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 194.3 and half by 357.5.", "meanLife": {"lower": 299.5008816557386, "upper": null, "method": "likelihood", "estimate": 400.27173984388884, "standardError": 117.22990901259156}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.508862028655407, "upper": 6.54673485380943, "method": "likelihood", "estimate": 5.879043805331704, "standardError": 0.24026476350365497}}, {"name": "sigma", "value": {"lower": 0.2666107171350454, "upper": 1.17428131988926, "method": "likelihood", "estimate": 0.4756045852018479, "standardError": 0.2045122196623719}}], "reliability": [{"time": 100, "lower": 0.9251203646065208, "upper": null, "hazard": 0.00023305670066630895, "method": "likelihood", "density": 0.00023219476169856093, "estimate": 0.9963015911351885, "standardError": 0.011681472137954278}, {"time": 250, "lower": 0.5582532783688768, "upper": null, "hazard": 0.0032679431007300195, "method": "likelihood", "density": 0.002529156261934799, "estimate": 0.7739290997354931, "standardError": 0.14416360656097485}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.0688279176577415}, "logLikelihood": -20.469854802195236}, {"aic": 45.0972765462303, "bic": 44.680795484686406, "life": [{"lower": 19.814136034505154, "upper": null, "method": "likelihood", "estimate": 88.93364135132148, "standardError": 63.73695617078297, "fractionFailed": 0.01}, {"lower": 94.63365308987953, "upper": null, "method": "likelihood", "estimate": 194.3774361934172, "standardError": 69.99602578074636, "fractionFailed": 0.1}, {"lower": 281.0479352440887, "upper": null, "method": "likelihood", "estimate": 363.8244704210538, "standardError": 69.9191434794379, "fractionFailed": 0.5}], "rank": 2, "model": "weibull", "finding": "The hazard rises with age (shape 3.005): the parts wear out. A tenth fail by age 194.4 and half by 363.8.", "meanLife": {"lower": 291.1438881141056, "upper": null, "method": "likelihood", "estimate": 367.0567233552657, "standardError": 72.27849584842447}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.06994538958211961, "statistic": 3.284301385066584}], "parameters": [{"name": "shape", "value": {"lower": 1.1316699441342095, "upper": 6.127921553138321, "method": "likelihood", "estimate": 3.0051769514752795, "standardError": 1.4830650938826289}}, {"name": "scale", "value": {"lower": 305.7373958751617, "upper": 779.2510595553267, "method": "likelihood", "estimate": 411.01595739474163, "standardError": 83.3577488930752}}], "reliability": [{"time": 100, "lower": 0.8915458145749148, "upper": null, "hazard": 0.00042965125291605667, "method": "likelihood", "density": 0.0004235522161325859, "estimate": 0.9858046805587636, "standardError": 0.028001139148611874}, {"time": 250, "lower": 0.5808550853980852, "upper": null, "hazard": 0.002698088656451308, "method": "likelihood", "density": 0.0021556455202200605, "estimate": 0.7989528124162152, "standardError": 0.1420173419839612}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.057515603148607}, "logLikelihood": -20.54863827311515}, {"aic": 46.38157793129688, "bic": 46.173337400524936, "life": [{"lower": 3.1202681214426082, "upper": null, "method": "likelihood", "estimate": 6.030201512100866, "standardError": 3.4815384607038986, "fractionFailed": 0.01}, {"lower": 32.71065395803019, "upper": null, "method": "likelihood", "estimate": 63.21630939469577, "standardError": 36.49795318775562, "fractionFailed": 0.1}, {"lower": 215.1972911647048, "upper": null, "method": "likelihood", "estimate": 415.8883083359671, "standardError": 240.11322638607905, "fractionFailed": 0.5}], "rank": 3, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 63.22 and half by 415.9.", "meanLife": {"lower": 310.46406477605797, "upper": null, "method": "likelihood", "estimate": 600, "standardError": 346.4101609590453}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0005400701862364048, "upper": 0.003785429325345738, "method": "likelihood", "estimate": 0.0016666666666666668, "standardError": 0.0009622504471084593}}], "reliability": [{"time": 100, "lower": 0.7246268334060999, "upper": null, "hazard": 0.0016666666666666668, "method": "likelihood", "density": 0.0014108028748176897, "estimate": 0.846481724890614, "standardError": 0.08145274182451334}, {"time": 250, "lower": 0.44697787915063636, "upper": null, "hazard": 0.0016666666666666668, "method": "likelihood", "density": 0.001098734383667407, "estimate": 0.6592406302004439, "standardError": 0.1585886477906098}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.6618751622481698}, "logLikelihood": -22.19078896564844}], "componentLife": [{"aic": 56.09205188965691, "bic": 55.67557082811302, "life": [{"lower": 18.05117950868896, "upper": null, "method": "likelihood", "estimate": 69.63653399164293, "standardError": 48.517875214266034, "fractionFailed": 0.01}, {"lower": 79.67636619951033, "upper": null, "method": "likelihood", "estimate": 159.12531724355654, "standardError": 58.69976052363856, "fractionFailed": 0.1}, {"lower": 235.9066893349351, "upper": null, "method": "likelihood", "estimate": 308.6571608880937, "standardError": 55.93212789020553, "fractionFailed": 0.5}], "rank": 1, "model": "weibull", "finding": "The hazard rises with age (shape 2.843): the parts wear out. A tenth fail by age 159.1 and half by 308.7.", "meanLife": {"lower": 248.1853071444778, "upper": null, "method": "likelihood", "estimate": 312.8422395607794, "standardError": 55.04304935519053}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 4 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.04318203291233523, "statistic": 4.088261631729949}], "parameters": [{"name": "shape", "value": {"lower": 1.2583350769615649, "upper": 5.258567884856501, "method": "likelihood", "estimate": 2.843386013660951, "standardError": 1.2038716374797782}}, {"name": "scale", "value": {"lower": 259.3517386368827, "upper": 546.6915446555038, "method": "likelihood", "estimate": 351.1211470571961, "standardError": 61.86003999837073}}], "reliability": [{"time": 100, "lower": 0.8585050415435936, "upper": null, "hazard": 0.0007996336395831781, "method": "likelihood", "density": 0.0007774591384091834, "estimate": 0.9722691741863769, "standardError": 0.042747344199287815}, {"time": 250, "lower": 0.45816065916232035, "upper": null, "hazard": 0.0043296032639266405, "method": "likelihood", "density": 0.0029588560550672855, "estimate": 0.6834011974537857, "standardError": 0.16309351478087417}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.794159281135208}, "logLikelihood": -26.046025944828454}, {"aic": 56.85086530258184, "bic": 56.43438424103795, "life": [{"lower": 34.99690475258232, "upper": null, "method": "likelihood", "estimate": 85.05199797637584, "standardError": 39.03414797781147, "fractionFailed": 0.01}, {"lower": 85.8463394585324, "upper": null, "method": "likelihood", "estimate": 148.981885941626, "standardError": 45.27132312288195, "fractionFailed": 0.1}, {"lower": 217.857747216798, "upper": null, "method": "likelihood", "estimate": 296.31181932056074, "standardError": 71.77934224572384, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 149.0 and half by 296.3.", "meanLife": {"lower": 252.09826495538636, "upper": null, "method": "likelihood", "estimate": 342.1821525690179, "standardError": 97.41868880908821}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 4 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.280893419339191, "upper": 6.241440395590045, "method": "likelihood", "estimate": 5.6914123434922175, "standardError": 0.2422425889399652}}, {"name": "sigma", "value": {"lower": 0.326573672948314, "upper": 1.1170460999363032, "method": "likelihood", "estimate": 0.5365274673957201, "standardError": 0.19333839820676565}}], "reliability": [{"time": 100, "lower": 0.8630470245677992, "upper": null, "hazard": 0.0009787423644417933, "method": "likelihood", "density": 0.0009577431392628395, "estimate": 0.9785446855660224, "standardError": 0.03926539738367798}, {"time": 250, "lower": 0.40435742027904004, "upper": null, "hazard": 0.004531115049195257, "method": "likelihood", "density": 0.00282872001659682, "estimate": 0.6242878377363672, "standardError": 0.16671572322443767}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 2.518455468839986}, "logLikelihood": -26.42543265129092}, {"aic": 58.18031352138686, "bic": 57.97207299061491, "life": [{"lower": 2.3241035405064525, "upper": null, "method": "likelihood", "estimate": 4.147019831551034, "standardError": 2.0735099031907085, "fractionFailed": 0.01}, {"lower": 24.3642352891749, "upper": null, "method": "likelihood", "estimate": 43.47438277331057, "standardError": 21.73719125472518, "fractionFailed": 0.1}, {"lower": 160.2877595249908, "upper": null, "method": "likelihood", "estimate": 286.00985537854746, "standardError": 143.00492682133014, "fractionFailed": 0.5}], "rank": 3, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 43.47 and half by 286.0.", "meanLife": {"lower": 231.24635578190697, "upper": null, "method": "likelihood", "estimate": 412.625, "standardError": 206.3124987478221}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 4 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "A", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0009350559740812286, "upper": 0.004996658587687365, "method": "likelihood", "estimate": 0.0024235080278703423, "standardError": 0.0012117540065806405}}], "reliability": [{"time": 100, "lower": 0.648924275937543, "upper": null, "hazard": 0.0024235080278703423, "method": "likelihood", "density": 0.0019019226318246424, "estimate": 0.7847808259566431, "standardError": 0.0950961310140627}, {"time": 250, "lower": 0.33922281440535773, "upper": null, "hazard": 0.0024235080278703423, "method": "likelihood", "density": 0.0013222556207343804, "estimate": 0.5455957255055237, "standardError": 0.16528195159048237}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 2.0780987055567275}, "logLikelihood": -28.09015676069343}, {"aic": 44.83068042473977, "bic": 44.62243989396782, "life": [{"lower": 2.409540382608488, "upper": null, "method": "likelihood", "estimate": 4.656655612122334, "standardError": 2.6885213711677243, "fractionFailed": 0.01}, {"lower": 25.259893889171895, "upper": null, "method": "likelihood", "estimate": 48.8170389214595, "standardError": 28.18453056219321, "fractionFailed": 0.1}, {"lower": 166.180130395198, "upper": null, "method": "likelihood", "estimate": 321.15819365944117, "standardError": 185.4207695607332, "fractionFailed": 0.5}], "rank": 1, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 48.82 and half by 321.2.", "meanLife": {"lower": 239.74725001543348, "upper": null, "method": "likelihood", "estimate": 463.33333333333314, "standardError": 267.5056247230851}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0006993714641910287, "upper": 0.004901994809800238, "method": "likelihood", "estimate": 0.002158273381294965, "standardError": 0.0012460797176687374}}], "reliability": [{"time": 100, "lower": 0.6589511126831323, "upper": null, "hazard": 0.002158273381294965, "method": "likelihood", "density": 0.0017392973388104945, "estimate": 0.8058744336488624, "standardError": 0.10041837867576285}, {"time": 250, "lower": 0.3524787901539808, "upper": null, "hazard": 0.002158273381294965, "method": "likelihood", "density": 0.001258273063339266, "estimate": 0.5829998526805265, "standardError": 0.18161607295901258}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.2201406398572061}, "logLikelihood": -21.415340212369884}, {"aic": 45.54935490192567, "bic": 45.13287384038178, "life": [{"lower": 5.289231818261857, "upper": null, "method": "likelihood", "estimate": 35.46535488451422, "standardError": 30.904024877618482, "fractionFailed": 0.01}, {"lower": 31.15389636050961, "upper": null, "method": "likelihood", "estimate": 90.89348961094035, "standardError": 47.83510099466794, "fractionFailed": 0.1}, {"lower": 171.95259275675633, "upper": null, "method": "likelihood", "estimate": 288.32403153834105, "standardError": 130.01929990928082, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 90.89 and half by 288.3.", "meanLife": {"lower": 235.62111757703778, "upper": null, "method": "likelihood", "estimate": 432.5888139896601, "standardError": 303.7967501897816}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 4.977764563427557, "upper": 7.0044544542817375, "method": "likelihood", "estimate": 5.66408495718272, "standardError": 0.4509485359772759}}, {"name": "sigma", "value": {"lower": 0.4843540509060058, "upper": 2.3679336475697226, "method": "likelihood", "estimate": 0.9007804375904758, "standardError": 0.4168453460179447}}], "reliability": [{"time": 100, "lower": 0.6860772431972977, "upper": null, "hazard": 0.002521573639152781, "method": "likelihood", "density": 0.0022192701026523447, "estimate": 0.8801131437105256, "standardError": 0.11079171510501425}, {"time": 250, "lower": 0.32968142205243617, "upper": null, "hazard": 0.003107947313912054, "method": "likelihood", "density": 0.0017494732832166197, "estimate": 0.5629031339706051, "standardError": 0.18635545135999915}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.5530114707392917}, "logLikelihood": -20.774677450962834}, {"aic": 46.55449569924775, "bic": 46.13801463770386, "life": [{"lower": 0.3825321554515495, "upper": null, "method": "likelihood", "estimate": 12.476939416697839, "standardError": 20.044891763320795, "fractionFailed": 0.01}, {"lower": 14.421672093115, "upper": null, "method": "likelihood", "estimate": 74.01716076459864, "standardError": 58.7653857150828, "fractionFailed": 0.1}, {"lower": 175.0282757361083, "upper": null, "method": "likelihood", "estimate": 308.4875637770767, "standardError": 135.68039671215558, "fractionFailed": 0.5}], "rank": 3, "model": "weibull", "finding": "The data do not show whether the hazard rises or falls with age: the shape is 1.320, but could be 1. A tenth fail by age 74.02 and half by 308.5.", "meanLife": {"lower": 227.383202925993, "upper": null, "method": "likelihood", "estimate": 374.9945430101018, "standardError": 194.48624005777924}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "B", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.5992128569570334, "statistic": 0.27618472549201556}], "parameters": [{"name": "shape", "value": {"lower": 0.48251171004878535, "upper": 2.639680229265252, "method": "likelihood", "estimate": 1.3197945786807066, "standardError": 0.6547737602275873}}, {"name": "scale", "value": {"lower": 211.6118858089166, "upper": 1920.0197807245054, "method": "likelihood", "estimate": 407.2332231147679, "standardError": 193.16398928289422}}], "reliability": [{"time": 100, "lower": 0.6555734638017217, "upper": null, "hazard": 0.0020684193348147473, "method": "likelihood", "density": 0.0017683764843863415, "estimate": 0.8549409950979412, "standardError": 0.11926109668745562}, {"time": 250, "lower": 0.36002279778437335, "upper": null, "hazard": 0.0027726665699224083, "method": "likelihood", "density": 0.001639844695407728, "estimate": 0.5914323464626395, "standardError": 0.18094665435519544}], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.3989086074079138}, "logLikelihood": -21.277247849623876}]}, "revision": 3, "settings": {"seed": 7, "bounds": "lower", "models": ["freund"], "interval": "likelihood", "confidence": 0.9, "missionTimes": [100, 250]}, "stopTime": 390, "recordedAt": "2026-12-21T07:34:09.9599582+00:00", "fingerprint": "a98baed24901f39d2d058487c84bf573b57c3ccd1bcf26995cdc07197c46e7d0", "streamVersion": 20, "relstatVersion": "0.1.0"}', NULL, 'result_recorded', '2026-12-21 07:34:09.960976+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (22, '2b53f821-131c-c252-9aa9-93bf22a2bc2c', 'series', 1, '{"definition": {"stop": {"componentTimes": [{"name": "fan", "value": 900}, {"name": "belt", "value": 1200}]}, "clock": "rig", "analysis": {"models": ["marshall-olkin"], "interval": "wald"}, "structure": "series", "survivors": "watched", "components": ["fan", "belt"], "systemCount": 4}, "recordedAt": "2026-12-21T07:34:10.0934794+00:00", "recordedBy": "admin"}', NULL, 'test_created', '2026-12-21 07:34:10.092595+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (23, '929ddfaf-712a-db34-c781-476fd537d1fb', 'series', 2, '{"event": {"id": "s1", "time": 300, "type": "failed", "system": "1", "component": "fan"}, "recordedAt": "2026-12-21T07:34:10.1101217+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.110622+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (24, '1cc3b29b-b8cb-aa69-fe4a-fc0045823710', 'series', 3, '{"event": {"id": "s2", "time": 1000, "type": "failed", "system": "1", "component": "belt"}, "recordedAt": "2026-12-21T07:34:10.1101217+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.110622+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (25, '584d41cf-69f6-1e9c-1e00-6e4ad545e626', 'series', 4, '{"event": {"id": "s3", "time": 450, "type": "failed", "system": "2"}, "recordedAt": "2026-12-21T07:34:10.1101217+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.110622+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (26, 'b76a3f34-7746-cef7-3aed-d1b65bea2ae2', 'series', 5, '{"event": {"id": "s4", "time": 200, "type": "failed", "system": "3", "component": "belt"}, "recordedAt": "2026-12-21T07:34:10.1101217+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.110622+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (27, '21b29816-250f-d2b2-3db6-8a3d428712c6', 'series', 6, '{"event": {"id": "s5", "time": 1250, "type": "clock"}, "recordedAt": "2026-12-21T07:34:10.1101217+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.110622+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (29, '479f8181-d301-3ca7-4f62-50ea3b5a3eb6', 'series', 8, '{"seed": 1, "analysis": {"data": {"kind": "pairs", "failed": 3, "systems": 4, "suspended": 1}, "fits": [{"aic": 71.65868956630278, "bic": 69.20386701078235, "life": [{"lower": 1.0050100828764514, "upper": 547.0954855940735, "method": "wald", "estimate": 23.44859226730322, "standardError": 37.683691488158935, "fractionFailed": 0.01}, {"lower": 23.812569889648238, "upper": 759.8129468191088, "method": "wald", "estimate": 134.51059028637715, "standardError": 118.8264607106474, "fractionFailed": 0.1}, {"lower": 240.13355912479298, "upper": 1240.181134624614, "method": "wald", "estimate": 545.7188926698732, "standardError": 228.5681810840186, "fractionFailed": 0.5}], "model": "marshall-olkin", "finding": "There is no sign of a shock that takes both components at once. The data show no difference between the two components (p = 0.71).", "meanLife": {"lower": 316.0417740399475, "upper": 1368.1734026854472, "method": "wald", "estimate": 657.5712504200442, "standardError": 245.81495762980933}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 4 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}, {"code": "on-boundary", "message": "The estimate of rateBoth is 0, the edge of its range, so it has an upper bound but no standard error. The other standard errors take it as known."}], "hypotheses": [{"name": "independence", "method": "likelihood-ratio", "pValue": 1, "statistic": 0}, {"name": "symmetry", "method": "likelihood-ratio", "pValue": 0.7125819879560409, "statistic": 0.13571165152446696}], "parameters": [{"name": "rate1", "value": {"lower": 0.000000023959510447427337, "upper": 0.1323358593654483, "method": "wald", "estimate": 0.000056308990445893524, "standardError": 0.0002230062057523046}}, {"name": "rate2", "value": {"lower": 0.000000029747676283386396, "upper": 0.2600299054174976, "method": "wald", "estimate": 0.00008795047157553685, "standardError": 0.00035861916718446936}}, {"name": "rateBoth", "value": {"lower": 0, "upper": 0.005674886953976832, "method": "likelihood", "estimate": 0}}, {"name": "shape", "value": {"lower": 0.5717294718916992, "upper": 3.1649147400385926, "method": "wald", "estimate": 1.3451672880740593, "standardError": 0.5872227979656871}}], "reliability": [], "logLikelihood": -31.82934478315139}], "bounds": "two-sided", "refusals": [], "warnings": [{"code": "no-competing-risks", "message": "There is no system curve from the components'' fits, because the failed component is not known for system 2. Record it, or use the fits of the systems'' own lives."}], "confidence": 0.95, "systemLife": [{"aic": 46.54597177642557, "bic": 45.932266137545454, "life": [{"lower": 1.9988932835241007, "upper": 19.216420273022237, "method": "wald", "estimate": 6.197707109659226, "standardError": 3.5782478661871484, "fractionFailed": 0.01}, {"lower": 20.954964109352844, "upper": 201.4511732319631, "method": "wald", "estimate": 64.9723179889929, "standardError": 37.51178526055416, "fractionFailed": 0.1}, {"lower": 137.8588003337457, "upper": 1325.3096938108636, "method": "wald", "estimate": 427.44076134529973, "standardError": 246.7830384920087, "fractionFailed": 0.5}], "rank": 1, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 64.97 and half by 427.4.", "meanLife": {"lower": 198.8882075843967, "upper": 1912.0177229030037, "method": "wald", "estimate": 616.6666666666669, "standardError": 356.03266580793115}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.0005230077043855571, "upper": 0.005027950184405265, "method": "wald", "estimate": 0.001621621621621621, "standardError": 0.000936243679261177}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.529036958716695}, "logLikelihood": -22.272985888212784}, {"aic": 46.91035227064832, "bic": 45.6829409928881, "life": [{"lower": 18.084244265670204, "upper": 369.8218303177302, "method": "wald", "estimate": 81.7798771963071, "standardError": 62.962905972457825, "fractionFailed": 0.01}, {"lower": 64.33267333687668, "upper": 465.0341003582282, "method": "wald", "estimate": 172.96498740743522, "standardError": 87.28022602975415, "fractionFailed": 0.1}, {"lower": 208.88223679444155, "upper": 899.6475720574914, "method": "wald", "estimate": 433.4978629452022, "standardError": 161.48451168502078, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 173.0 and half by 433.5.", "meanLife": {"lower": 224.67199273293096, "upper": 1398.4748309590088, "method": "wald", "estimate": 560.5337876153491, "standardError": 261.46750379521984}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.341770632847716, "upper": 6.8020031000314685, "method": "wald", "estimate": 6.071886866439592, "standardError": 0.37251512749771915}}, {"name": "sigma", "value": {"lower": 0.30169519771952386, "upper": 1.7037238736535387, "method": "wald", "estimate": 0.7169416370398483, "standardError": 0.3166223189249972}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.8948004907621332}, "logLikelihood": -21.45517613532416}, {"aic": 48.07803931791413, "bic": 46.850628040153914, "life": [{"lower": 1.0676631644784904, "upper": 517.4449264439131, "method": "wald", "estimate": 23.504401451865306, "standardError": 37.07666082431762, "fractionFailed": 0.01}, {"lower": 23.281080491903648, "upper": 653.8744275363775, "method": "wald", "estimate": 123.38112975277797, "standardError": 104.97894690158331, "fractionFailed": 0.1}, {"lower": 202.32742369621465, "upper": 1074.1658553142938, "method": "wald", "estimate": 466.1901008474782, "standardError": 198.54026388159014, "fractionFailed": 0.5}], "rank": 3, "model": "weibull", "finding": "The data do not show whether the hazard rises or falls with age: the shape is 1.417, but could be 1. A tenth fail by age 123.4 and half by 466.2.", "meanLife": {"lower": 244.5004858712492, "upper": 1233.9547333787184, "method": "wald", "estimate": 549.2745505248031, "standardError": 226.8268448982449}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.49393987510803306, "statistic": 0.4679324585114344}], "parameters": [{"name": "shape", "value": {"lower": 0.565674215934258, "upper": 3.550359023455576, "method": "wald", "estimate": 1.4171614434771895, "standardError": 0.6640483902117572}}, {"name": "scale", "value": {"lower": 271.7032615756005, "upper": 1341.7443748717344, "method": "wald", "estimate": 603.7849972079179, "standardError": 245.98765202762183}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.7647039739835853}, "logLikelihood": -22.039019658957066}], "componentLife": [{"aic": 19.687697276304945, "bic": 19.073991637424836, "life": [{"lower": 3.6100998399165087, "upper": 181.93753143826024, "method": "wald", "estimate": 25.628356426428677, "standardError": 25.62835640533608, "fractionFailed": 0.01}, {"lower": 37.84569851736099, "upper": 1907.3026423459041, "method": "wald", "estimate": 268.669314927457, "standardError": 268.66931470633733, "fractionFailed": 0.1}, {"lower": 248.97979152669302, "upper": 12547.78833192236, "method": "wald", "estimate": 1767.5253104278602, "standardError": 1767.5253089731552, "fractionFailed": 0.5}], "rank": 1, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 268.7 and half by 1,768.", "meanLife": {"lower": 359.201910517128, "upper": 18102.632000588823, "method": "wald", "estimate": 2549.9999999999995, "standardError": 2549.999997901304}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 1 failure. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}, {"code": "beyond-the-data", "message": "No system was watched past age 900, and more than twice that is needed for the mean life. There the answer rests on the model''s shape, which the data cannot check."}], "component": "fan", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.00005524058600801658, "upper": 0.002783949557952912, "method": "wald", "estimate": 0.0003921568627450981, "standardError": 0.00039215686242234594}}], "reliability": [], "logLikelihood": -8.843848638152473}, {"aic": 21.380159767200098, "bic": 20.15274848943988, "life": [{"lower": 2.8573139563467183, "upper": 2533.4159346952665, "method": "wald", "estimate": 85.08093033950645, "standardError": 147.31950957781615, "fractionFailed": 0.01}, {"lower": 53.82346249008733, "upper": 1908.5317299968988, "method": "wald", "estimate": 320.50551630296405, "standardError": 291.76186134880373, "fractionFailed": 0.1}, {"lower": 133.49930905482708, "upper": 19918.10918311393, "method": "wald", "estimate": 1630.660545185391, "standardError": 2082.1622792119483, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 320.5 and half by 1,631.", "meanLife": {"lower": 27.87533477932018, "upper": 477917.3556336841, "method": "wald", "estimate": 3649.946066058561, "standardError": 9077.965231934846}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 1 failure. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}, {"code": "beyond-the-data", "message": "No system was watched past age 900, and more than twice that is needed for the mean life. There the answer rests on the model''s shape, which the data cannot check."}], "component": "fan", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 4.894096302207638, "upper": 9.899384606106942, "method": "wald", "estimate": 7.39674045415729, "standardError": 1.2768827242185012}}, {"name": "sigma", "value": {"lower": 0.2404068744886888, "upper": 6.7030297498890645, "method": "wald", "estimate": 1.2694307510752714, "standardError": 1.0777348099632333}}], "reliability": [], "logLikelihood": -8.690079883600049}, {"aic": 21.665878413790495, "bic": 20.438467136030276, "life": [{"lower": 0.1672428794227181, "upper": 9275.967686408396, "method": "wald", "estimate": 39.387047938466125, "standardError": 109.75814919496247, "fractionFailed": 0.01}, {"lower": 30.795632815553336, "upper": 3012.6512081164615, "method": "wald", "estimate": 304.59235119498265, "standardError": 356.1311720030224, "fractionFailed": 0.1}, {"lower": 172.38769307656344, "upper": 14300.886952837418, "method": "wald", "estimate": 1570.1263996087598, "standardError": 1769.7615860884769, "fractionFailed": 0.5}], "rank": 3, "model": "weibull", "finding": "The data do not show whether the hazard rises or falls with age: the shape is 1.149, but could be 1. A tenth fail by age 304.6 and half by 1,570.", "meanLife": {"lower": 99.96383150918425, "upper": 42309.36734039309, "method": "wald", "estimate": 2056.5520825097624, "standardError": 3173.0009526547497}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 1 failure. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}, {"code": "beyond-the-data", "message": "No system was watched past age 900, and more than twice that is needed for the mean life. There the answer rests on the model''s shape, which the data cannot check."}], "component": "fan", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.8825699872447603, "statistic": 0.021818862514450643}], "parameters": [{"name": "shape", "value": {"lower": 0.19206742372434593, "upper": 6.870472268054268, "method": "wald", "estimate": 1.1487357869826929, "standardError": 1.04828217808031}}, {"name": "scale", "value": {"lower": 158.98546909561148, "upper": 29352.272948536203, "method": "wald", "estimate": 2160.227970318285, "standardError": 2875.7529768806726}}], "reliability": [], "logLikelihood": -8.832939206895247}, {"aic": 35.04770837081101, "bic": 34.434002731930896, "life": [{"lower": 3.5818307126265827, "upper": 57.26454606524894, "method": "wald", "estimate": 14.32172859123955, "standardError": 10.126991402460847, "fractionFailed": 0.01}, {"lower": 37.549345253959764, "upper": 600.3204460320586, "method": "wald", "estimate": 150.1387348124024, "standardError": 106.164117476126, "fractionFailed": 0.1}, {"lower": 247.03013868289514, "upper": 3949.396242051333, "method": "wald", "estimate": 987.7347322979215, "standardError": 698.4339270338926, "fractionFailed": 0.5}], "rank": 1, "model": "exponential", "finding": "This model takes failures to come at random, at the same rate whatever the age. A tenth fail by age 150.1 and half by 987.7.", "meanLife": {"lower": 356.3891560279257, "upper": 5697.774372912967, "method": "wald", "estimate": 1424.9999999999993, "standardError": 1007.6271629204011}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 2 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "belt", "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0.00017550712515995145, "upper": 0.002805921513284323, "method": "wald", "estimate": 0.0007017543859649127, "standardError": 0.0004962152849100164}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.4272947712093269}, "logLikelihood": -16.523854185405504}, {"aic": 36.80161909273666, "bic": 35.57420781497644, "life": [{"lower": 7.196775861856005, "upper": 820.3513505470207, "method": "wald", "estimate": 76.8367411975402, "standardError": 92.83498620739606, "fractionFailed": 0.01}, {"lower": 53.67551760802145, "upper": 1037.5011947049288, "method": "wald", "estimate": 235.98392666605002, "standardError": 178.29234843441753, "fractionFailed": 0.1}, {"lower": 253.73229325107033, "upper": 3442.473954249153, "method": "wald", "estimate": 934.5944633201707, "standardError": 621.723191712678, "fractionFailed": 0.5}], "rank": 2, "model": "lognormal", "finding": "In this model the hazard rises to a peak and then falls, which leaves a long tail of late failures. A tenth fail by age 236.0 and half by 934.6.", "meanLife": {"lower": 203.1018307166054, "upper": 13628.674810798382, "method": "wald", "estimate": 1663.7333934000474, "standardError": 1785.2458184777088}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 2 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "belt", "hypotheses": [], "parameters": [{"name": "mu", "value": {"lower": 5.536279747629891, "upper": 8.143945664633492, "method": "wald", "estimate": 6.840112706131691, "standardError": 0.6652331210095024}}, {"name": "sigma", "value": {"lower": 0.38084712423151146, "upper": 3.0285468651708873, "method": "wald", "estimate": 1.0739708395485845, "standardError": 0.5680753018272724}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.2746703054945399}, "logLikelihood": -16.40080954636833}, {"aic": 36.80573812422623, "bic": 35.57832684646601, "life": [{"lower": 1.028610722832507, "upper": 1882.802921054509, "method": "wald", "estimate": 44.007627447716764, "standardError": 84.33798905223156, "fractionFailed": 0.01}, {"lower": 37.15829955565206, "upper": 1596.2122149896798, "method": "wald", "estimate": 243.54164251515058, "standardError": 233.61798404646973, "fractionFailed": 0.1}, {"lower": 349.6598939701237, "upper": 2635.8524788514846, "method": "wald", "estimate": 960.0270299716034, "standardError": 494.7171366903979, "fractionFailed": 0.5}], "rank": 3, "model": "weibull", "finding": "The data do not show whether the hazard rises or falls with age: the shape is 1.373, but could be 1. A tenth fail by age 243.5 and half by 960.0.", "meanLife": {"lower": 361.65442683705413, "upper": 3632.5914413682603, "method": "wald", "estimate": 1146.18618717084, "standardError": 674.5699938254827}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 2 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "component": "belt", "hypotheses": [{"name": "constant-hazard", "method": "likelihood-ratio", "pValue": 0.6227867064401242, "statistic": 0.24197024658477773}], "parameters": [{"name": "shape", "value": {"lower": 0.4188632155385987, "upper": 4.503197082003421, "method": "wald", "estimate": 1.3733985619520603, "standardError": 0.8321120986666012}}, {"name": "scale", "value": {"lower": 429.5009245813757, "upper": 3659.311582571639, "method": "wald", "estimate": 1253.6657082515476, "standardError": 685.1813314125694}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 1.233446541827139}, "logLikelihood": -16.402869062113115}]}, "revision": 1, "settings": {"models": ["marshall-olkin"], "interval": "wald"}, "stopTime": 1200, "recordedAt": "2026-12-21T07:34:10.1620124+00:00", "fingerprint": "26092db28ce962055833eaa9a0bcfbde27c6925b3e9d249ca830a181cbca198d", "streamVersion": 7, "relstatVersion": "0.1.0"}', NULL, 'result_recorded', '2026-12-21 07:34:10.165451+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (28, 'f3092917-9f9f-d2ac-ce93-e6c82d0ba8bd', 'series', 7, '{"time": 1200, "cause": "time-limit", "recordedAt": "2026-12-21T07:34:10.1101217+00:00"}', NULL, 'stop_recorded', '2026-12-21 07:34:10.110622+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (31, 'accc1aae-d98f-4c3e-4e45-5e30b800b4c3', 'compressors', 2, '{"event": {"id": "c1", "time": 120, "type": "repaired", "system": "C1"}, "recordedAt": "2026-12-21T07:34:10.2022923+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.207916+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (32, 'f39f2504-7a36-c32f-f899-727ff0f9aaf0', 'compressors', 3, '{"event": {"id": "c2", "time": 340, "type": "repaired", "system": "C1"}, "recordedAt": "2026-12-21T07:34:10.2022923+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.207916+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (33, 'e3218012-bb85-cfff-2d65-dd1056afac62', 'compressors', 4, '{"event": {"id": "c3", "time": 400, "type": "repaired", "system": "C2"}, "recordedAt": "2026-12-21T07:34:10.2022923+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.207916+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (39, '3dd7986f-bcb0-75e1-b024-c08846450ce6', 'compressors', 10, '{"seed": 1, "analysis": {"data": {"kind": "repairs", "failed": 0, "repairs": 5, "systems": 3, "suspended": 3}, "fits": [{"aic": 49.39062289457597, "bic": 47.58784747191219, "life": [{"lower": 0.008500963671728149, "upper": 1417.9018751015217, "method": "wald", "estimate": 3.47181974334977, "standardError": 10.649922386657332, "fractionFailed": 0.01}, {"lower": 1.3854354157445474, "upper": 1094.1401066283122, "method": "wald", "estimate": 38.93405262118727, "standardError": 66.26567978898422, "fractionFailed": 0.1}, {"lower": 69.24577208055784, "upper": 1055.6056493517804, "method": "wald", "estimate": 270.3631413524459, "standardError": 187.89258430518234, "fractionFailed": 0.5}], "model": "power-law", "finding": "The data show no clear trend in the rate of repairs: the shape is 0.9721, but could be 1. Reliability and lives are those of a new system''s first repair.", "meanLife": {"lower": 161.3894600128793, "upper": 986.881890017475, "method": "wald", "estimate": 399.08938262801485, "standardError": 184.35111312279525}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 5 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "constant-rate", "method": "likelihood-ratio", "pValue": 0.9607045057705641, "statistic": 0.0024274860650024266}], "parameters": [{"name": "repairRate", "value": {"lower": 0.0000022378399898358713, "upper": 4.013903690510133, "method": "wald", "estimate": 0.00299707760893397, "standardError": 0.01100969449245414}}, {"name": "repairShape", "value": {"lower": 0.3138757680552226, "upper": 3.010756315582724, "method": "wald", "estimate": 0.9721128797524698, "standardError": 0.5606985589652239}}], "reliability": [], "logLikelihood": -22.695311447287985}], "bounds": "two-sided", "refusals": [], "warnings": [], "confidence": 0.95, "systemLife": [{"life": [{"lower": 6.709769055282244, "upper": null, "method": "zero-failure", "estimate": null, "fractionFailed": 0.01}, {"lower": 70.34040831214314, "upper": null, "method": "zero-failure", "estimate": null, "fractionFailed": 0.1}, {"lower": 462.7564263195184, "upper": null, "method": "zero-failure", "estimate": null, "fractionFailed": 0.5}], "model": "exponential", "finding": "Nothing failed. If the hazard is constant, then with 95% confidence at least 90% of parts outlive 70.34.", "meanLife": {"lower": 667.6164013906682, "upper": null, "method": "zero-failure", "estimate": null}, "warnings": [{"code": "no-failures", "message": "Nothing failed, so there are no estimates, only one-sided 95% bounds. They hold only if the hazard is constant, which these data cannot check."}], "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0, "upper": 0.0014978661367769952, "method": "zero-failure", "estimate": null}}], "reliability": []}]}, "revision": 2, "settings": {"models": ["power-law"], "interval": "wald"}, "stopTime": 700, "recordedAt": "2026-12-21T07:34:10.6093542+00:00", "fingerprint": "d702d6a0632e0bae77d8623e9fb8ec873e54fa57af1433be73fb4f5dd3dae085", "streamVersion": 9, "relstatVersion": "0.1.0"}', NULL, 'result_recorded', '2026-12-21 07:34:10.609952+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (40, '6611f15b-0c70-82f6-e9e2-b35857d0d20d', 'ovens', 1, '{"definition": {"clock": "wall", "systems": [{"id": "a", "stress": [{"name": "celsius", "value": 150}], "startsAt": 0}, {"id": "b", "stress": [{"name": "celsius", "value": 150}], "startsAt": 0}, {"id": "c", "stress": [{"name": "celsius", "value": 190}], "startsAt": 0}, {"id": "d", "stress": [{"name": "celsius", "value": 190}], "startsAt": 0}], "analysis": {"fix": [{"name": "shape", "value": 2}], "use": [{"name": "celsius", "value": 120}], "models": ["weibull"], "stress": [{"name": "celsius", "value": "arrhenius"}], "interval": "wald"}, "timeUnit": "h", "startedAt": "2020-03-01T08:00:00+01:00", "structure": "single"}, "recordedAt": "2026-12-21T07:34:10.6695854+00:00", "recordedBy": "admin"}', NULL, 'test_created', '2026-12-21 07:34:10.668854+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (30, '99638362-1dab-e947-e618-2784b46476d6', 'compressors', 1, '{"definition": {"clock": "rig", "systems": [{"id": "C1", "startsAt": 0}, {"id": "C2", "startsAt": 50}, {"id": "C3", "startsAt": 0}], "analysis": {"models": ["power-law"], "interval": "wald"}, "structure": "repairable"}, "recordedAt": "2026-12-21T07:34:10.1771881+00:00", "recordedBy": "admin"}', NULL, 'test_created', '2026-12-21 07:34:10.176787+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (37, 'f4215b55-48be-566c-1c58-0a7245bc0470', 'compressors', 8, '{"event": {"id": "c4", "time": 650, "type": "suspended", "system": "C3", "repairs": 2}, "recordedAt": "2026-12-21T07:34:10.472312+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.47677+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (38, 'ebb77319-1c83-a5c5-8ce9-7a956275b21d', 'compressors', 9, '{"time": 700, "cause": "by-hand", "recordedAt": "2026-12-21T07:34:10.5725837+00:00", "recordedBy": "admin"}', NULL, 'stop_recorded', '2026-12-21 07:34:10.573085+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (44, '9292b9c1-02a1-6284-0538-b78de71955dd', 'ovens', 5, '{"time": 1000, "cause": "by-hand", "clockTime": 1000, "recordedAt": "2026-12-21T07:34:10.7471014+00:00", "recordedBy": "admin"}', NULL, 'stop_recorded', '2026-12-21 07:34:10.747515+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (46, '7cb4090e-e6a6-69f5-1271-db354da4b30b', 'running', 1, '{"definition": {"stop": {"afterFailures": 2}, "clock": "rig", "analysis": {"models": ["exponential"], "interval": "wald"}, "structure": "single", "systemCount": 4}, "recordedAt": "2026-12-21T07:34:10.8810376+00:00", "recordedBy": "admin"}', NULL, 'test_created', '2026-12-21 07:34:10.880647+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (34, '36e7287c-aa03-3d16-7400-30fdb6aea2f5', 'compressors', 5, '{"time": 500, "cause": "by-hand", "reason": "The bay is needed", "recordedAt": "2026-12-21T07:34:10.2231591+00:00", "recordedBy": "admin"}', NULL, 'stop_recorded', '2026-12-21 07:34:10.22428+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (35, '57a68c37-a614-e6c6-2fb2-80fad2a00984', 'compressors', 6, '{"seed": 1, "analysis": {"data": {"kind": "repairs", "failed": 0, "repairs": 3, "systems": 3, "suspended": 3}, "fits": [{"aic": 46.72049452679601, "bic": 44.91771910413223, "life": [{"lower": 0.5082438834183763, "upper": 794.1205723871258, "method": "wald", "estimate": 20.089970722040807, "standardError": 37.69003710890998, "fractionFailed": 0.01}, {"lower": 14.884271789442394, "upper": 699.175307547567, "method": "wald", "estimate": 102.01330945521256, "standardError": 100.18298187209174, "fractionFailed": 0.1}, {"lower": 163.03570148585848, "upper": 864.0420733531017, "method": "wald", "estimate": 375.3261322402405, "standardError": 159.67473824420432, "fractionFailed": 0.5}], "model": "power-law", "finding": "The data show no clear trend in the rate of repairs: the shape is 1.446, but could be 1. Reliability and lives are those of a new system''s first repair.", "meanLife": {"lower": 197.52769028521874, "upper": 974.0864337937791, "method": "wald", "estimate": 438.6445524629832, "standardError": 178.551896874859}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "hypotheses": [{"name": "constant-rate", "method": "likelihood-ratio", "pValue": 0.5464338149736552, "statistic": 0.3637447536830507}], "parameters": [{"name": "repairRate", "value": {"lower": 0.000000005093176382272397, "upper": 3.379347042941719, "method": "wald", "estimate": 0.00013119302781250533, "standardError": 0.0006798415984120523}}, {"name": "repairShape", "value": {"lower": 0.4676904929777637, "upper": 4.47149353525235, "method": "wald", "estimate": 1.4461241356982653, "standardError": 0.8328909552223001}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.7964874204161321}, "logLikelihood": -21.360247263398005}], "bounds": "two-sided", "refusals": [], "warnings": [], "confidence": 0.95, "systemLife": [{"life": [{"lower": 4.864582565079628, "upper": null, "method": "zero-failure", "estimate": null, "fractionFailed": 0.01}, {"lower": 50.99679602630379, "upper": null, "method": "zero-failure", "estimate": null, "fractionFailed": 0.1}, {"lower": 335.4984090816509, "upper": null, "method": "zero-failure", "estimate": null, "fractionFailed": 0.5}], "model": "exponential", "finding": "Nothing failed. If the hazard is constant, then with 95% confidence at least 90% of parts outlive 51.00.", "meanLife": {"lower": 484.02189100823455, "upper": null, "method": "zero-failure", "estimate": null}, "warnings": [{"code": "no-failures", "message": "Nothing failed, so there are no estimates, only one-sided 95% bounds. They hold only if the hazard is constant, which these data cannot check."}], "hypotheses": [], "parameters": [{"name": "rate", "value": {"lower": 0, "upper": 0.002066022257623441, "method": "zero-failure", "estimate": null}}], "reliability": []}]}, "revision": 1, "settings": {"models": ["power-law"], "interval": "wald"}, "stopTime": 500, "recordedAt": "2026-12-21T07:34:10.4324677+00:00", "fingerprint": "c954d83f2b4a4d53e838b0654f317d7cc858d4db460c70a57c486e8f98c40f82", "streamVersion": 5, "relstatVersion": "0.1.0"}', NULL, 'result_recorded', '2026-12-21 07:34:10.439459+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (36, '625705e5-ead7-7566-8c06-acc8f27edf39', 'compressors', 7, '{"recordedAt": "2026-12-21T07:34:10.4481753+00:00", "recordedBy": "admin"}', NULL, 'resume_recorded', '2026-12-21 07:34:10.460954+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (41, '3470b50a-c775-67ea-e220-1d9d5606de04', 'ovens', 2, '{"event": {"at": "2020-03-05T09:30:00+00:00", "id": "o1", "type": "failed", "system": "c"}, "recordedAt": "2026-12-21T07:34:10.7379542+00:00", "recordedBy": "admin", "stampedTime": 98.5}', NULL, 'event_recorded', '2026-12-21 07:34:10.743173+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (42, '8b32ddd4-c61b-84cc-0c45-95d5520e0496', 'ovens', 3, '{"event": {"id": "o2", "time": 168, "type": "found-failed", "after": 100, "system": "d"}, "recordedAt": "2026-12-21T07:34:10.7379542+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.743173+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (43, 'ec805398-f9c5-7a5a-2961-a60a44adb483', 'ovens', 4, '{"event": {"id": "o3", "time": 700, "type": "failed", "system": "a"}, "recordedAt": "2026-12-21T07:34:10.7379542+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.743173+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (45, 'f755e763-e0a8-39b4-847a-fddf3901660c', 'ovens', 6, '{"seed": 1, "analysis": {"data": {"kind": "inspections", "failed": 3, "systems": 4, "suspended": 1}, "fits": [{"aic": 31.913570436397645, "bic": 30.686159158637427, "life": [{"lower": 139.23765296555885, "upper": 6906.320742911756, "method": "wald", "estimate": 980.6221957871378, "standardError": 976.6401323594692, "fractionFailed": 0.01}, {"lower": 450.8222584982258, "upper": 22361.215152073615, "method": "wald", "estimate": 3175.0485850806404, "standardError": 3162.1555005614064, "fractionFailed": 0.1}, {"lower": 1156.3229281852712, "upper": 57354.723053294794, "method": "wald", "estimate": 8143.74491903087, "standardError": 8110.675191519446, "fractionFailed": 0.5}], "model": "weibull", "finding": "The shape is taken to be 2, a rising hazard. The activation energy for celsius is 0.9945 eV. In use, a tenth fail by age 3,175 and half by 8,144.", "meanLife": {"lower": 1230.8676208653649, "upper": 61052.211098844215, "method": "wald", "estimate": 8668.747880968993, "standardError": 8633.546246691505}, "warnings": [{"code": "few-failures", "message": "This fit rests on only 3 failures. Decide from the bounds, not the estimates, and test longer or with more systems if they are too wide."}], "conditions": "use", "hypotheses": [{"name": "no-effect.celsius", "method": "likelihood-ratio", "pValue": 0.00047294151602923984, "statistic": 12.219438928021784}], "parameters": [{"name": "shape", "value": {"fixed": true, "lower": null, "upper": null, "estimate": 2}}, {"name": "intercept", "value": {"lower": -33.45971248959991, "upper": -6.872117721130525, "method": "wald", "estimate": -20.165915105365215, "standardError": 6.782674319066304}}, {"name": "slope.celsius", "value": {"lower": 0.4813884758113359, "upper": 1.507594532296646, "method": "wald", "estimate": 0.994491504053991, "standardError": 0.2617920697981934}}], "reliability": [], "goodnessOfFit": {"method": "hazard-cells", "statistic": 0.5692021576855142}, "logLikelihood": -13.956785218198823, "accelerationFactors": [{"factor": {"lower": 2.7384049218561954, "upper": 23.449788390816245, "method": "wald", "estimate": 8.013427228464579, "standardError": 4.390060695627268}, "stress": [{"name": "celsius", "value": 150}]}, {"factor": {"lower": 8.56374994245099, "upper": 833.4554138708412, "method": "wald", "estimate": 84.48374845242063, "standardError": 98.66766809648367}, "stress": [{"name": "celsius", "value": 190}]}]}], "bounds": "two-sided", "refusals": [], "warnings": [], "confidence": 0.95}, "revision": 1, "settings": {"fix": [{"name": "shape", "value": 2}], "use": [{"name": "celsius", "value": 120}], "models": ["weibull"], "stress": [{"name": "celsius", "value": "arrhenius"}], "interval": "wald"}, "stopTime": 1000, "recordedAt": "2026-12-21T07:34:10.8520333+00:00", "fingerprint": "71d6012635e6355d5847bcbb305fbc343cc1b41be90cf18224761ad8d0168d7f", "streamVersion": 5, "relstatVersion": "0.1.0"}', NULL, 'result_recorded', '2026-12-21 07:34:10.855695+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (47, 'db9ed314-dc3c-b065-6a60-eadb97b9e6a4', 'running', 2, '{"event": {"id": "r1", "time": 10, "type": "failed", "system": "1"}, "recordedAt": "2026-12-21T07:34:10.8864138+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:10.886961+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (48, '1468115c-89a9-c5a2-748a-c05a3f1025b6', 'timed-out', 1, '{"definition": {"clock": "rig", "analysis": {"interval": "calibrated"}, "structure": "single", "systemCount": 3}, "recordedAt": "2026-12-21T07:34:11.589537+00:00", "recordedBy": "admin"}', NULL, 'test_created', '2026-12-21 07:34:11.580609+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (49, '7cf645e7-181b-8a50-3bf9-0df4f5ba9a89', 'timed-out', 2, '{"event": {"id": "t1", "time": 4, "type": "failed", "system": "1"}, "recordedAt": "2026-12-21T07:34:11.6289913+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:11.629949+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (50, 'bde64769-0b4b-6f8e-2275-c23d75ee3ff2', 'timed-out', 3, '{"event": {"id": "t2", "time": 7, "type": "failed", "system": "2"}, "recordedAt": "2026-12-21T07:34:11.6289913+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:11.629949+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (51, '566ce1bd-36e9-6029-9d88-eb6220cf4782', 'timed-out', 4, '{"event": {"id": "t3", "time": 9, "type": "failed", "system": "3"}, "recordedAt": "2026-12-21T07:34:11.6289913+00:00", "recordedBy": "admin"}', NULL, 'event_recorded', '2026-12-21 07:34:11.629949+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (52, '932954d7-e6f0-a3c9-4556-f0b0d03eee47', 'timed-out', 5, '{"time": 9, "cause": "nothing-left", "recordedAt": "2026-12-21T07:34:11.6289913+00:00"}', NULL, 'stop_recorded', '2026-12-21 07:34:11.629949+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_events VALUES (53, '0a5e83f6-071e-c31b-5178-a21bfd8b698a', 'timed-out', 6, '{"code": "fit-timeout", "seed": 1, "message": "The fit took more than 0 s. Name fewer models, or set \"interval\" to likelihood or wald.", "revision": 1, "settings": {"interval": "calibrated"}, "stopTime": 9, "recordedAt": "2026-12-21T07:34:11.817582+00:00", "streamVersion": 5, "relstatVersion": "0.1.0"}', NULL, 'fit_failure_recorded', '2026-12-21 07:34:11.845588+00', '*DEFAULT*', NULL, false);
INSERT INTO relstat.mt_streams VALUES ('pumps', NULL, 21, '2026-12-21 07:34:09.960976+00', '2026-12-21 07:34:07.406502+00', '*DEFAULT*', 0, false);
INSERT INTO relstat.mt_streams VALUES ('series', NULL, 8, '2026-12-21 07:34:10.165451+00', '2026-12-21 07:34:10.092595+00', '*DEFAULT*', 0, false);
INSERT INTO relstat.mt_streams VALUES ('compressors', NULL, 10, '2026-12-21 07:34:10.609952+00', '2026-12-21 07:34:10.176787+00', '*DEFAULT*', 0, false);
INSERT INTO relstat.mt_streams VALUES ('ovens', NULL, 6, '2026-12-21 07:34:10.855695+00', '2026-12-21 07:34:10.668854+00', '*DEFAULT*', 0, false);
INSERT INTO relstat.mt_streams VALUES ('running', NULL, 2, '2026-12-21 07:34:10.886961+00', '2026-12-21 07:34:10.880647+00', '*DEFAULT*', 0, false);
INSERT INTO relstat.mt_streams VALUES ('timed-out', NULL, 6, '2026-12-21 07:34:11.845588+00', '2026-12-21 07:34:11.580609+00', '*DEFAULT*', 0, false);
INSERT INTO relstat.schema_versions VALUES (1, '0.1.0');
INSERT INTO relstat.tests OVERRIDING SYSTEM VALUE VALUES ('pumps', 1, 'Twin pumps, Größe 2', true, '{"id": "pumps", "name": "Twin pumps, Größe 2", "stop": {"atTime": 5000, "afterFailures": 3}, "result": {"b10": {"lower": 145.7369425780645, "upper": null, "method": "likelihood", "estimate": 182.74483503956085, "standardError": 37.6617313857441}, "data": {"kind": "pairs", "failed": 3, "systems": 6, "suspended": 3}, "model": "freund", "revision": 3, "stopTime": 390, "recordedAt": "2026-12-21T07:34:09.9599582+00:00", "streamVersion": 20}, "status": "stopped", "stopTime": 390, "testTime": 390, "timeUnit": "h", "createdAt": "2026-12-21T07:34:07.4103971+00:00", "structure": "parallel", "eventCount": 13, "fitPending": false, "systemCount": 6, "lastActivityAt": "2026-12-21T07:34:09.9599582+00:00", "systemFailures": 3}', NULL, NULL, NULL, 0);
INSERT INTO relstat.tests OVERRIDING SYSTEM VALUE VALUES ('series', 2, NULL, true, '{"id": "series", "stop": {"componentTimes": [{"name": "fan", "value": 900}, {"name": "belt", "value": 1200}]}, "result": {"b10": {"lower": 23.812569889648238, "upper": 759.8129468191088, "method": "wald", "estimate": 134.51059028637715, "standardError": 118.8264607106474}, "data": {"kind": "pairs", "failed": 3, "systems": 4, "suspended": 1}, "model": "marshall-olkin", "revision": 1, "stopTime": 1200, "recordedAt": "2026-12-21T07:34:10.1620124+00:00", "streamVersion": 7}, "status": "stopped", "stopTime": 1200, "testTime": 1200, "createdAt": "2026-12-21T07:34:10.0934794+00:00", "structure": "series", "eventCount": 5, "fitPending": false, "systemCount": 4, "lastActivityAt": "2026-12-21T07:34:10.1620124+00:00", "systemFailures": 3}', NULL, NULL, NULL, 0);
INSERT INTO relstat.tests OVERRIDING SYSTEM VALUE VALUES ('compressors', 3, NULL, true, '{"id": "compressors", "result": {"b10": {"lower": 1.3854354157445474, "upper": 1094.1401066283122, "method": "wald", "estimate": 38.93405262118727, "standardError": 66.26567978898422}, "data": {"kind": "repairs", "failed": 0, "repairs": 5, "systems": 3, "suspended": 3}, "model": "power-law", "revision": 2, "stopTime": 700, "recordedAt": "2026-12-21T07:34:10.6093542+00:00", "streamVersion": 9}, "status": "stopped", "stopTime": 700, "testTime": 700, "createdAt": "2026-12-21T07:34:10.1771881+00:00", "structure": "repairable", "eventCount": 4, "fitPending": false, "systemCount": 3, "lastActivityAt": "2026-12-21T07:34:10.6093542+00:00", "systemFailures": 0}', NULL, NULL, NULL, 0);
INSERT INTO relstat.tests OVERRIDING SYSTEM VALUE VALUES ('ovens', 4, NULL, true, '{"id": "ovens", "result": {"b10": {"lower": 450.8222584982258, "upper": 22361.215152073615, "method": "wald", "estimate": 3175.0485850806404, "standardError": 3162.1555005614064}, "data": {"kind": "inspections", "failed": 3, "systems": 4, "suspended": 1}, "model": "weibull", "revision": 1, "stopTime": 1000, "recordedAt": "2026-12-21T07:34:10.8520333+00:00", "streamVersion": 5}, "status": "stopped", "stopTime": 1000, "testTime": 1000, "timeUnit": "h", "createdAt": "2026-12-21T07:34:10.6695854+00:00", "structure": "single", "eventCount": 3, "fitPending": false, "systemCount": 4, "lastActivityAt": "2026-12-21T07:34:10.8520333+00:00", "systemFailures": 3}', NULL, NULL, NULL, 0);
INSERT INTO relstat.tests OVERRIDING SYSTEM VALUE VALUES ('running', 5, NULL, false, '{"id": "running", "stop": {"afterFailures": 2}, "status": "running", "testTime": 10, "createdAt": "2026-12-21T07:34:10.8810376+00:00", "structure": "single", "eventCount": 1, "fitPending": false, "systemCount": 4, "lastActivityAt": "2026-12-21T07:34:10.8864138+00:00", "systemFailures": 1}', NULL, NULL, NULL, 0);
INSERT INTO relstat.tests OVERRIDING SYSTEM VALUE VALUES ('timed-out', 6, NULL, true, '{"id": "timed-out", "result": {"failure": {"code": "fit-timeout", "message": "The fit took more than 0 s. Name fewer models, or set \"interval\" to likelihood or wald."}, "revision": 1, "stopTime": 9, "recordedAt": "2026-12-21T07:34:11.817582+00:00", "streamVersion": 5}, "status": "stopped", "stopTime": 9, "testTime": 9, "createdAt": "2026-12-21T07:34:11.589537+00:00", "structure": "single", "eventCount": 3, "fitPending": false, "systemCount": 3, "lastActivityAt": "2026-12-21T07:34:11.817582+00:00", "systemFailures": 3}', NULL, NULL, NULL, 0);
SELECT pg_catalog.setval('relstat.mt_events_sequence', 53, true);
SELECT pg_catalog.setval('relstat.tests_ordinal_seq', 6, true);
ALTER TABLE ONLY relstat.api_keys
    ADD CONSTRAINT api_keys_pkey PRIMARY KEY (name);
ALTER TABLE ONLY relstat.api_keys
    ADD CONSTRAINT api_keys_sha256_key UNIQUE (sha256);
ALTER TABLE ONLY relstat.mt_event_progression
    ADD CONSTRAINT pk_mt_event_progression PRIMARY KEY (name);
ALTER TABLE ONLY relstat.mt_doc_deadletterevent
    ADD CONSTRAINT pkey_mt_doc_deadletterevent_id PRIMARY KEY (id);
ALTER TABLE ONLY relstat.mt_event_projection_floors
    ADD CONSTRAINT pkey_mt_event_projection_floors_name_tenant_id PRIMARY KEY (name, tenant_id);
ALTER TABLE ONLY relstat.mt_events
    ADD CONSTRAINT pkey_mt_events_seq_id PRIMARY KEY (seq_id);
ALTER TABLE ONLY relstat.mt_high_water_skips
    ADD CONSTRAINT pkey_mt_high_water_skips_ending_sequence PRIMARY KEY (ending_sequence);
ALTER TABLE ONLY relstat.mt_streams
    ADD CONSTRAINT pkey_mt_streams_id PRIMARY KEY (id);
ALTER TABLE ONLY relstat.schema_versions
    ADD CONSTRAINT schema_versions_pkey PRIMARY KEY (version);
ALTER TABLE ONLY relstat.tests
    ADD CONSTRAINT tests_ordinal_key UNIQUE (ordinal);
ALTER TABLE ONLY relstat.tests
    ADD CONSTRAINT tests_pkey PRIMARY KEY (id);
CREATE UNIQUE INDEX pk_mt_events_stream_and_version ON relstat.mt_events USING btree (stream_id, version);
CREATE INDEX tests_fit_owed ON relstat.tests USING btree (fit_owed_since) WHERE (fit_owed_since IS NOT NULL);
CREATE INDEX tests_tick_due ON relstat.tests USING btree (tick_due_at) WHERE (tick_due_at IS NOT NULL);
ALTER TABLE ONLY relstat.mt_events
    ADD CONSTRAINT fkey_mt_events_stream_id FOREIGN KEY (stream_id) REFERENCES relstat.mt_streams(id) ON DELETE CASCADE;
