import { createRandom } from "../inputs/random.js";
import { splitWords } from "../inputs/text.js";
import { listSpellings, listTerminals, readProductions, readRules } from "./rules.js";
import { CORE, LEXEMES, PRECEDENCE, SYMBOLS } from "./sql-core.js";

const RULE_COUNT = 3000;

const VERBS = splitWords(`
  ALTER DROP GRANT REVOKE SHOW DESCRIBE ANALYZE REFRESH REBUILD ATTACH DETACH IMPORT EXPORT BACKUP RESTORE START STOP
  LOCK UNLOCK FLUSH PURGE VALIDATE COMMENT RENAME
`);

const OBJECTS = splitWords(`
  INDEX VIEW SCHEMA DATABASE SEQUENCE TRIGGER FUNCTION PROCEDURE ROLE USER DOMAIN POLICY RULE SERVER EXTENSION EVENT
  PUBLICATION SUBSCRIPTION TABLESPACE AGGREGATE OPERATOR COLLATION LANGUAGE STATISTICS SYNONYM PACKAGE CLUSTER QUEUE
  STREAM TASK SNAPSHOT CATALOG CURSOR SESSION PROFILE
`);

const OPTION_STEMS = splitWords(`
  ACCESS ACTION ADMIN ARCHIVE AUDIT BLOCK BUFFER CACHE CASCADE CHAIN CHECKSUM COMMIT COMPRESS CONNECTION COST CYCLE DATA
  DEFER DELAY DELIMITER DEPTH ENCODING ENCRYPT ENGINE ERRORS EXPIRE EXTENT FILE FILTER FORCE FORMAT HANDLER HEADER
  HISTORY HOLD INCREMENT INHERIT INPUT INTERVAL ISOLATION LABEL LEVEL LOCATION LOGGING LOGIN MAPPING MEMORY METHOD MODE
  MONITOR OUTPUT OWNER PAGE PARALLEL PASSWORD PRIORITY QUOTA RANGE RECOVERY REPLICA RETRY SAMPLE SCALE SCHEDULE SECURITY
  SEGMENT SIZE SORT STORAGE SYNC TIMEOUT TRACE VALUE VERSION WAIT WORKERS WRITE ZONE
`);

const OPTIONS = ["", "NO", "MAX", "AUTO"].flatMap((prefix) => OPTION_STEMS.map((stem) => prefix + stem));

// Each is told from whatever may follow it by one token, since every clause starts with a keyword that is not in them.
const ARGUMENTS = [
  ...["", "", "", "name", "name", "qualified_name", "NUMBER", "signed_number", "STRING", "truth", "type", "expression"],
  ...["EQUAL NUMBER", "EQUAL STRING", "TO name", "BY signed_number", "ON qualified_names", "AS type", "column_list"],
  ...["OPEN settings CLOSE", "FROM STRING", "FOR subquery", "WHEN OPEN expression CLOSE", "USING name row"],
];

/**
 * A grammar of the size and shape of a database's: the fixed core, and seeded statements for managing objects.
 * Their keywords are unreserved, so every state that expects a name also expects hundreds of keywords.
 */
export function createSqlGrammar() {
  const random = createRandom(1);
  const productions = readProductions(CORE);
  const add = (left, ...rules) =>
    productions.set(left, [...(productions.get(left) ?? []), ...rules.flatMap(readRules)]);
  const countRules = () => [...productions.values()].flat().length;

  const unreserved = [...VERBS, ...OBJECTS, ...OPTIONS, "IF"];
  add("unreserved_keyword", ...unreserved);

  const kinds = ["CREATE", ...VERBS].flatMap((verb) => OBJECTS.map((object) => [verb, object]));
  while (countRules() < RULE_COUNT) addStatement(random, add, ...takeOne(random, kinds));

  const terminals = listTerminals(productions);
  const keywords = terminals.filter((terminal) => !(terminal in SYMBOLS) && !(terminal in LEXEMES));
  return {
    productions,
    terminals,
    precedence: PRECEDENCE,
    spellings: listSpellings(SYMBOLS, keywords),
    lexemes: LEXEMES,
    reserved: keywords.filter((keyword) => !unreserved.includes(keyword)),
    ignoresCase: true,
  };
}

const takeOne = (random, items) => items.splice(random.between(0, items.length - 1), 1)[0];

function addStatement(random, add, verb, object) {
  const statement = `${verb}_${object}`.toLowerCase();
  // No keyword is used twice in a statement, which keeps the grammar free of conflicts.
  const unused = [...OPTIONS];
  const keyword = () => takeOne(random, unused);
  const clause = () => `${keyword()} ${random.chance(0.05) ? keyword() : ""} ${random.pick(ARGUMENTS)}`;
  const part = (_, index) => {
    const name = `${statement}_part_${index + 1}`;
    random.weighted([
      [3, () => add(name, "", ...random.several(1, 2, clause))],
      [2, () => add(name, ...random.several(2, 5, clause))],
      [2, () => add(name, "", `${name} ${name}_option`) && add(`${name}_option`, ...random.several(3, 9, clause))],
    ]);
    return name;
  };

  const tail = `qualified_name ${random.several(1, 3, part).join(" ")}`;
  add("statement", statement);
  add(statement, `${verb} ${object} ${tail}`);
  if (random.chance(0.4)) add(statement, `${verb} ${object} IF ${verb === "CREATE" ? "NOT" : ""} EXISTS ${tail}`);
  if (random.chance(0.3)) add(statement, `${verb} ${object} ALL ${clause()}`);
}
