export const PAGE_SIZE = 20;

export type Page<Item> = { items: Item[]; page: number; hasMore: boolean };

type Pageable<Item> = { limit(count: number): { offset(count: number): PromiseLike<Item[]> } };

/** Fetches one row too many, which tells whether there is a next page without counting them all. */
export async function pageOf<Item>(query: Pageable<Item>, page: number): Promise<Page<Item>> {
  const rows = await query.limit(PAGE_SIZE + 1).offset((page - 1) * PAGE_SIZE);
  return { items: rows.slice(0, PAGE_SIZE), page, hasMore: rows.length > PAGE_SIZE };
}

export function mapPage<From, To>(page: Page<From>, convert: (item: From) => To): Page<To> {
  return { ...page, items: page.items.map(convert) };
}
