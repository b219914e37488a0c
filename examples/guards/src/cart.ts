export interface Cart {
  id: number;
  prices: number[];
}

export function describe(cart: Cart): string {
  // Sorting a copy changes nothing that anyone else can see.
  const dearestFirst = [...cart.prices].sort((one, other) => other - one);
  return `${cart.prices.length} items, the dearest at ${dearestFirst[0]}`;
}
