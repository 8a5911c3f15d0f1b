-- Adds the spelling in plain letters that `searchTextOf` now writes. Only in UTF8 does chr() take a code point.
DO $$
DECLARE
    stroked text;
BEGIN
    IF current_setting('server_encoding') <> 'UTF8' THEN RETURN; END IF;
    stroked := chr(248) || chr(322) || chr(273) || chr(295) || chr(305);
    UPDATE users SET search_text = replace(replace(replace(translate(search_text, stroked, 'oldhi'),
            chr(223), 'ss'), chr(230), 'ae'), chr(339), 'oe') || chr(10) || search_text
    WHERE search_text ~ ('[' || stroked || chr(223) || chr(230) || chr(339) || ']');
END $$;
