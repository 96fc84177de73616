import type { Sym } from "../../logic/symbols";

const BITS = 4;
const MASK = (1 << BITS) - 1;

class Leaf<Item> {
  constructor(
    readonly key: Sym,
    readonly item: Item,
  ) {}
}

type Trie<Item> = Leaf<Item> | undefined | readonly Trie<Item>[];

/** An immutable map from symbols: a trie on their ids, in which a changed copy shares all but one path. */
export class SymbolMap<Item> {
  constructor(private readonly root?: Trie<Item>) {}

  get(key: Sym): Item | undefined {
    let node = this.root;
    for (let id = key.id; node !== undefined; id >>>= BITS) {
      if (node instanceof Leaf) return node.key === key ? node.item : undefined;
      node = node[id & MASK];
    }
    return undefined;
  }

  with(key: Sym, item: Item): SymbolMap<Item> {
    return new SymbolMap(insert(this.root, new Leaf(key, item), 0));
  }

  values(): Item[] {
    const items: Item[] = [];
    const collect = (node: Trie<Item>): unknown =>
      node instanceof Leaf ? items.push(node.item) : node?.forEach(collect);
    collect(this.root);
    return items;
  }
}

function insert<Item>(node: Trie<Item>, leaf: Leaf<Item>, shift: number): Trie<Item> {
  if (node === undefined || (node instanceof Leaf && node.key === leaf.key)) return leaf;
  const children = node instanceof Leaf ? new Array<Trie<Item>>(MASK + 1) : node.slice();
  if (node instanceof Leaf) children[(node.key.id >>> shift) & MASK] = node;
  const slot = (leaf.key.id >>> shift) & MASK;
  children[slot] = insert(children[slot], leaf, shift + BITS);
  return children;
}
