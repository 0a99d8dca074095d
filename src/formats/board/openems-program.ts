// The part of an openEMS script that is the same for every board. The board's own figures stand above it.
export const OPENEMS_PROGRAM = String.raw`
LIGHT = 299792458e3                    # mm/s
WAVELENGTH = LIGHT / FREQUENCIES[-1]   # in air
COARSE = WAVELENGTH / np.sqrt(ER) / 32 # the largest cell on the copper
AIR = WAVELENGTH / 20                  # the largest cell elsewhere
MARGIN = max(12 * H, WAVELENGTH / 4)   # from the copper to the absorbing walls
LEAD = max(10 * H, 14 * COARSE)        # the same, where a port's line runs into a wall
ABSORBER = 8                           # cells
BYTES_PER_CELL = 100                   # of the solver's memory
GROWTH = 0.3                           # of a cell, with its distance from an edge


def across(axis):
    return 1 - axis


def axis_and_sign(port):
    axis = 0 if port['heading'][0] else 1
    return axis, port['heading'][axis]


def point(axis, along, aside, z):
    return [along, aside, z] if axis == 0 else [aside, along, z]


def nearest(lines, place):
    return lines[np.argmin(abs(lines - place))]


def post_radius(diameter):
    """Half the side of the square post that has a round via's inductance on this mesh."""
    return max(0.847 * diameter - 0.3 * CELL, CELL / 2) / 2


def features(axis):
    """Along one axis: the lines that edges call for, and the stretches that need fine cells."""
    lines, stretches = [], []
    for outline in COPPER:
        for a, b in zip(outline, outline[1:] + outline[:1]):
            rise = b[across(axis)] - a[across(axis)]
            if a[axis] == b[axis]:
                at_port = any(axis_and_sign(port)[0] == axis and port['at'][axis] == a[axis]
                              and abs(abs(rise) - port['width']) < 1e-5 for port in PORTS)
                if not at_port:
                    outwards = np.sign(rise) * (1 if axis == 0 else -1)
                    lines += thirds(a[axis], outwards)
                    stretches.append((a[axis], a[axis]))
            elif rise:
                stretches.append(sorted((a[axis], b[axis])))
    for port in PORTS:
        if axis_and_sign(port)[0] != axis:
            for side in (-1, 1):
                edge = port['at'][axis] + side * port['width'] / 2
                lines += thirds(edge, side)
                stretches.append((edge, edge))
    for via in VIAS:
        faces = [via[axis] + side * post_radius(via[2]) for side in (-1, 1)]
        lines += faces
        stretches.append(faces)
    return lines, stretches


def thirds(edge, outwards):
    """The field is singular at an edge. It is least in error with a third of a cell in the metal."""
    return [edge - outwards * CELL / 3, edge + outwards * 2 * CELL / 3]


def graded(firm, wanted, size):
    """Every firm line, the wanted ones with close neighbours joined, and between them cells of size(place)."""
    groups = []
    for line in sorted(firm + wanted):
        if groups and line - groups[-1][0] < 0.45 * CELL:
            groups[-1].append(line)
        else:
            groups.append([line])
    kept = [next((line for line in group if line in firm), np.mean(group)) for group in groups]
    lines = kept[:1]
    for start, stop in zip(kept, kept[1:]):
        places = np.linspace(start, stop, 1001)
        cells = np.append(0, np.cumsum(np.diff(places) / size((places[1:] + places[:-1]) / 2)))
        count = max(1, int(np.ceil(cells[-1] - 0.3)))
        lines.extend(np.interp(np.linspace(0, cells[-1], count + 1)[1:], cells, places))
    return np.array(lines)


def distance(places, stretches):
    return np.min([np.maximum(0, np.maximum(low - places, places - high)) for low, high in stretches], axis=0)


def absorber(lines, side):
    steps = np.arange(1, ABSORBER + 1)
    return lines[-1] + (lines[-1] - lines[-2]) * steps if side > 0 else lines[0] - (lines[1] - lines[0]) * steps[::-1]


def mesh_lines(axis):
    corners = [corner[axis] for outline in COPPER for corner in outline]
    low, high = min(corners), max(corners)
    ports = [port for port in PORTS if axis_and_sign(port)[0] == axis]
    has_lead = lambda side: any(port['heading'][axis] == side for port in ports)
    walls = [end + side * (LEAD if has_lead(side) else MARGIN) for end, side in ((low, -1), (high, 1))]
    on_copper = [(walls[0] if has_lead(-1) else low, walls[1] if has_lead(1) else high)]
    wanted, stretches = features(axis)

    def size(places):
        largest = np.minimum(AIR, COARSE + GROWTH * distance(places, on_copper))
        return np.minimum(largest, CELL + GROWTH * np.maximum(0, distance(places, stretches) - CELL / 2)) if stretches else largest

    lines = graded(walls + [port['at'][axis] for port in ports], wanted, size)
    return np.concatenate([absorber(lines, -1), lines, absorber(lines, 1)])


def heights():
    size = lambda z: np.minimum(AIR, CELL + GROWTH * np.maximum(0, abs(z - H) - CELL / 2))
    lines = graded([0, H - CELL, H, H + CELL, H + MARGIN], [], size)
    return np.append(lines, absorber(lines, 1))


MESH = [mesh_lines(0), mesh_lines(1), heights()]


def add_board(model):
    x, y, _ = MESH
    # openEMS takes the dielectric's loss as a conductivity, which is right at the middle of the band.
    kappa = float(2 * np.pi * np.mean(FREQUENCIES[[0, -1]]) * 8.8541878e-12 * ER * TAN_D)
    model.AddMaterial('substrate', epsilon=ER, kappa=kappa).AddBox([x[0], y[0], 0], [x[-1], y[-1], H])
    if CONDUCTIVITY:
        copper = model.AddConductingSheet('copper', conductivity=CONDUCTIVITY, thickness=T * 1e-3)
    else:
        copper = model.AddMetal('copper')
    for outline in COPPER:
        copper.AddPolygon(np.array(outline).T, 'z', H, priority=10)
    vias = model.AddMetal('vias') if VIAS else None
    for at_x, at_y, diameter in VIAS:
        r = post_radius(diameter)
        vias.AddBox([nearest(x, at_x - r), nearest(y, at_y - r), 0],
                    [nearest(x, at_x + r), nearest(y, at_y + r), H], priority=11)
    for number, part in enumerate(PARTS):
        (left, bottom), (right, top) = part['gap']
        element = model.AddLumpedElement(f'part{number}', ny=part['along'], caps=True, **part['value'])
        element.AddBox([nearest(x, left), nearest(y, bottom), H], [nearest(x, right), nearest(y, top), H], priority=9)
    return copper


def add_port(model, copper, number, is_driven):
    """A line into the wall, with probes of voltage and current at the port's plane."""
    port = PORTS[number]
    axis, sign = axis_and_sign(port)
    along, aside, half = port['at'][axis], port['at'][across(axis)], port['width'] / 2
    lines = MESH[axis]
    copper.AddBox(point(axis, along - sign * 1e-4, aside - half, H),
                  point(axis, lines[-1 if sign > 0 else 0], aside + half, H), priority=10)
    if is_driven:
        source = lines[-ABSORBER - 3 if sign > 0 else ABSORBER + 2]
        model.AddExcitation('source', exc_type=0, exc_val=[0, 0, -1]).AddBox(
            point(axis, source, aside - half, 0), point(axis, source, aside + half, H), priority=5)
    centre = nearest(MESH[across(axis)], aside)
    model.AddProbe(f'voltage{number}', p_type=0, weight=-1).AddBox(
        point(axis, along, centre, 0), point(axis, along, centre, H))
    for side, offset in enumerate(current_offsets(port)):
        model.AddProbe(f'current{number}_{side}', p_type=1, weight=-sign, norm_dir=axis).AddBox(
            point(axis, along + offset, aside - half - 1.2 * CELL, H - CELL / 2),
            point(axis, along + offset, aside + half + 1.2 * CELL, H + CELL / 2))


def current_offsets(port):
    """Currents are known half a cell before and after the plane."""
    axis, _ = axis_and_sign(port)
    lines, along = MESH[axis], port['at'][axis]
    index = np.argmin(abs(lines - along))
    return (lines[index - 1] - along) / 2, (lines[index + 1] - along) / 2


def spectrum(folder, probe):
    seconds, values = np.loadtxt(os.path.join(folder, probe), comments='%').T
    # The end is faded out, since what still rings there would ripple the result.
    fade = np.sin(np.pi / 2 * np.clip((1 - seconds / seconds[-1]) / 0.1, 0, 1)) ** 2
    return np.exp(-2j * np.pi * np.outer(FREQUENCIES, seconds)) @ (values * fade)


def waves_at(folder, number):
    """The power waves into and out of one port."""
    port = PORTS[number]
    before, after = np.abs(current_offsets(port))
    effective = (ER + 1) / 2 + (ER - 1) / 2 / np.sqrt(1 + 12 * H / port['width'])
    beta = 2 * np.pi * FREQUENCIES * np.sqrt(effective) / LIGHT
    current = (spectrum(folder, f'current{number}_0') * np.sin(beta * after)
               + spectrum(folder, f'current{number}_1') * np.sin(beta * before)) / np.sin(beta * (before + after))
    voltage = spectrum(folder, f'voltage{number}')
    return [(voltage + way * port['ohms'] * current) / np.sqrt(port['ohms']) for way in (1, -1)]


def simulate(driven):
    """The waves with one port driven, by [into or out, port, frequency]."""
    step = 1 / LIGHT / np.sqrt(sum(np.diff(lines).min() ** -2.0 for lines in MESH))
    solver = openEMS(NrTS=int(LONGEST_RUN / step), EndCriteria=10 ** (END_DECIBELS / 10))
    solver.SetGaussExcite(0.7 * FREQUENCIES[-1], 0.75 * FREQUENCIES[-1])
    solver.SetBoundaryCond([f'PML_{ABSORBER}'] * 4 + ['PEC', f'PML_{ABSORBER}'])
    model = ContinuousStructure()
    solver.SetCSX(model)
    model.GetGrid().SetDeltaUnit(1e-3)
    for axis, lines in zip('xyz', MESH):
        model.GetGrid().SetLines(axis, lines)
    copper = add_board(model)
    for number in range(len(PORTS)):
        add_port(model, copper, number, number == driven)
    here = os.getcwd()
    folder = tempfile.mkdtemp()
    try:
        solver.Run(folder, verbose=0)
        return np.array([waves_at(folder, number) for number in range(len(PORTS))]).swapaxes(0, 1)
    finally:
        # Windows removes no folder that is the current one, or whose files the solver holds open.
        os.chdir(here)
        del solver
        shutil.rmtree(folder, ignore_errors=True)


def write_touchstone(path, s):
    first, second = (port['ohms'] for port in PORTS)
    header = [f'! Title: {TITLE}', '! Simulated by openEMS', f'# Hz S RI R {first}']
    if first != second:
        header[2:] = ['[Version] 2.0', header[2], '[Number of Ports] 2', '[Two-Port Data Order] 21_12',
                      f'[Number of Frequencies] {len(s)}', f'[Reference] {first} {second}', '[Network Data]']
    rows = [f'{frequency:.12g} ' + ' '.join(f'{value.real:.6g} {value.imag:.6g}' for value in matrix.T.ravel())
            for frequency, matrix in zip(FREQUENCIES, s)]
    with open(path, 'w', encoding='utf-8') as file:
        file.write('\n'.join(header + rows + (['[End]'] if first != second else [])) + '\n')


if __name__ == '__main__':
    cells = np.prod([float(len(lines)) for lines in MESH])
    size = f'{cells / 1e6:.1f} million cells, which take about {cells * BYTES_PER_CELL / 1e9:.2f} GB'
    if cells > MOST_CELLS:
        sys.exit(f'The mesh has {size}. MOST_CELLS allows {MOST_CELLS / 1e6:g} million. '
                 'Raise CELL, lower the top frequency, or raise that limit if the machine has the memory.')
    print(' x '.join(str(len(lines)) for lines in MESH), 'mesh lines:', size)
    forward = simulate(0)
    backward = forward[:, ::-1] if IS_SYMMETRIC else simulate(1)
    into, out = np.stack([forward, backward], axis=-1).swapaxes(1, 2)
    write_touchstone(NAME + '.s2p', out @ np.linalg.inv(into))
    print('Wrote', ascii(NAME + '.s2p'))
`;
