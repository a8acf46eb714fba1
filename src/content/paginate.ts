/** One page of a longer list. */
export interface Paged<Item> {
  items: Item[];
  /** Counted from 1. */
  page: number;
  pageCount: number;
  total: number;
}

export interface Paging {
  page?: number;
  /** Default: everything on one page. */
  pageSize?: number;
}

export async function paginate<Source, Item>(
  all: Source[],
  { page = 1, pageSize = Math.max(1, all.length) }: Paging,
  present: (source: Source) => Promise<Item>,
): Promise<Paged<Item>> {
  for (const [name, value] of Object.entries({ page, pageSize })) {
    if (!Number.isInteger(value) || value < 1)
      throw new RangeError(`${name} must be a whole number from 1, not ${value}.`);
  }
  const items = await Promise.all(all.slice((page - 1) * pageSize, page * pageSize).map(present));
  return { items, page, pageCount: Math.max(1, Math.ceil(all.length / pageSize)), total: all.length };
}
