import type { Sql, TransactionSql } from "postgres";

type Work = (tx: TransactionSql) => unknown;

type Interception = {
  prepares: (query: string, values: unknown[], isAskedTo: boolean) => boolean;
  onBegin?: (tx: TransactionSql) => void;
};

/** PostgreSQL's type for a quoted literal, which takes whatever type its place in the query calls for. */
const UNKNOWN = 705;

const isPlain = (value: unknown) => value === null || ["string", "number", "bigint", "boolean"].includes(typeof value);

/** Drizzle sends every query through `unsafe`, on the pool or on one of its transactions. */
export function interceptQueries(pool: Sql, { prepares, onBegin }: Interception): void {
  // Unless a query is prepared, a value with no type makes the driver ask for one first. That is a second round trip,
  // and a process that froze between the two would not count as idle, so no limit would free its locks.
  const typed = (value: unknown) => (isPlain(value) ? pool.typed(value, UNKNOWN) : value);

  function intercept<Handle extends Sql | TransactionSql>(sql: Handle): Handle {
    const { unsafe } = sql;
    return Object.assign(sql, {
      unsafe(query: string, values: unknown[] = [], options: { prepare?: boolean } = {}) {
        const prepare = prepares(query, values, options.prepare === true);
        return unsafe(query, (prepare ? values : values.map(typed)) as never[], { prepare });
      },
    });
  }

  const { begin } = pool;
  Object.assign(intercept(pool), {
    begin: (...args: [work: Work] | [options: string, work: Work]) => {
      const [options, work] = args.length === 1 ? ["", ...args] : args;
      return begin(options, (tx) => {
        onBegin?.(tx);
        return work(intercept(tx));
      });
    },
  });
}
