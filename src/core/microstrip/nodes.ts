import { isEmptyLine, type Element, type MicrostripLine, type Stub } from '../structure';

/** A place where strips meet or one ends. Only microstrip lines are its arms. */
export interface Node {
  /** The strip whose far end is here. */
  incoming?: MicrostripLine;
  /** The strip that carries the same path on. */
  through?: MicrostripLine;
  /** The first strips of the stubs that leave here. */
  branches: MicrostripLine[];
  /** Whether an ideal line, a lumped part or a port is joined here too. */
  loaded: boolean;
  /** The stub whose path ends here. */
  endOf?: Stub;
}

/** The nodes of a structure that have at least one strip. Empty lines are passed over. */
export function findNodes(elements: readonly Element[]): Node[] {
  const nodes: Node[] = [];
  const startNode = (incoming?: MicrostripLine): Node => {
    const node: Node = { incoming, branches: [], loaded: incoming === undefined };
    nodes.push(node);
    return node;
  };

  const walk = (path: readonly Element[], first: Node, stub?: Stub): void => {
    let node = first;
    for (const element of path) {
      if (isEmptyLine(element)) continue;
      if (element.kind === 'stub') {
        walk(element.elements, node, element);
      } else if (element.kind === 'microstrip') {
        if (stub && node === first) node.branches.push(element);
        else node.through = element;
        node = startNode(element);
      } else {
        node.loaded = true;
        if (element.kind === 'ideal' || element.placement === 'series') node = startNode();
      }
    }
    if (stub && node !== first) node.endOf = stub;
    else if (stub?.end !== 'open') node.loaded = true;
  };

  walk(elements, startNode());
  return nodes.filter((node) => node.incoming ?? node.through ?? node.branches[0]);
}

/** The strip that ends at this node with nothing else joined to it. */
export function loneEnd(node: Node): MicrostripLine | undefined {
  return node.endOf && !node.loaded && node.branches.length === 0 ? node.incoming : undefined;
}
