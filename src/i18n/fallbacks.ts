/** `pt-PT` → `pt-BR`, `en`. A cycle ends with the locale that closes it. */
export function fallbackChain(fallbacks: Record<string, string>, locale: string): string[] {
  const chain = [locale];
  for (let next = fallbacks[locale]; next; next = fallbacks[next]) {
    if (chain.push(next) > new Set(chain).size) break;
  }
  return chain.slice(1);
}
