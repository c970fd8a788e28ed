// Turns each still picture of a DraggableBoundary into one that can be dragged. All is in pixels.
document.querySelectorAll('.fairdro-drag[data-rows]').forEach(box => {
  const {groups, plot: [left, top, width, height], ends, reach, rows} = JSON.parse(box.dataset.scene);
  const figures = box.firstElementChild.querySelectorAll('b');
  const stage = box.lastElementChild;
  stage.innerHTML = box.dataset.rows;
  box.removeAttribute('data-rows');
  stage.style.cssText = 'position:relative;display:inline-block;max-width:100%;user-select:none';
  const picture = stage.firstElementChild;
  picture.style.cssText = 'display:block;max-width:100%;margin:0';

  const add = (parent, tag, attributes) => {
    const element = parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  };
  const overlay = add(stage, 'svg', {style: 'position:absolute;left:0;top:0;width:100%;height:100%'});
  picture.decode().then(() =>
    overlay.setAttribute('viewBox', `0 0 ${picture.naturalWidth} ${picture.naturalHeight}`));
  const marks = add(overlay, 'svg', {x: left, y: top, width, height, viewBox: [left, top, width, height]});
  const handles = [0.2, 0.8].map(t => ({
    x: ends[0] + t * (ends[2] - ends[0]),
    y: ends[1] + t * (ends[3] - ends[1]),
    circle: add(overlay, 'circle', {
      r: 10, fill: '#fff', stroke: '#222', 'stroke-width': 3, tabindex: 0,
      'aria-label': 'A handle of the boundary: drag it, or use the arrow keys',
      'data-lm-suppress-shortcuts': 'true', style: 'cursor:grab;touch-action:none',
    }),
  }));

  const draw = () => {
    // The score is the distance from the line, and is positive to the left on the way from a to b.
    const [a, b] = handles;
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const nx = (b.y - a.y) / length, ny = (a.x - b.x) / length;
    const shift = reach[0] * Math.abs(nx) + reach[1] * Math.abs(ny);
    const far = 2 * (width + height);
    const at = (along, across) => [a.x + far * (across * nx - along * ny), a.y + far * (across * ny + along * nx)];
    marks.replaceChildren();
    add(marks, 'polygon', {points: [at(-1, 0), at(1, 0), at(1, -1), at(-1, -1)], fill: '#777', opacity: 0.1});
    add(marks, 'polyline', {points: [at(-1, 0), at(1, 0)], stroke: '#222', 'stroke-width': 2});
    const sums = Array.from({length: groups}, () => ({all: 0, accepted: 0, most: 0, least: 0}));
    let right = 0, total = 0;
    for (const [x, y, group, label, weight] of rows) {
      const score = nx * (x - a.x) + ny * (y - a.y);
      total += weight;
      right += weight * ((score >= 0) === (label > 0));
      if (score - shift < 0 && score + shift >= 0) {
        const colour = label > 0 ? '#0072B2' : '#E69F00';
        add(marks, 'rect', {x: x - reach[0], y: y - reach[1], width: 2 * reach[0], height: 2 * reach[1],
          fill: colour, 'fill-opacity': 0.09, stroke: colour, 'stroke-opacity': 0.5});
      }
      if (label < 0) continue;
      sums[group].all += weight;
      sums[group].accepted += weight * (score >= 0);
      sums[group].most += weight * (score + shift >= 0);
      sums[group].least += weight * (score - shift >= 0);
      if (score < 0) add(marks, 'circle', {cx: x, cy: y, r: 8, fill: 'none', stroke: '#882255', 'stroke-width': 2});
    }
    const widest = (high, low) => Math.max(...sums.flatMap(g =>
      sums.filter(h => h !== g).map(h => g[high] / g.all - h[low] / h.all)));
    [...sums.map(g => g.accepted / g.all), widest('accepted', 'accepted'), widest('most', 'least'), right / total]
      .forEach((value, i) => figures[i].textContent = value.toFixed(3));
    handles.forEach(({x, y, circle}) => {
      circle.setAttribute('cx', x);
      circle.setAttribute('cy', y);
    });
  };

  const move = (handle, toX, toY) => {
    const x = Math.min(Math.max(toX, left), left + width), y = Math.min(Math.max(toY, top), top + height);
    const other = handles.find(each => each !== handle);
    if (Math.hypot(x - other.x, y - other.y) < 1) return;
    Object.assign(handle, {x, y});
    draw();
  };
  handles.forEach(handle => {
    const {circle} = handle;
    circle.onpointerdown = event => circle.setPointerCapture(event.pointerId);
    circle.onpointermove = event => {
      if (!circle.hasPointerCapture(event.pointerId)) return;
      const to = new DOMPoint(event.clientX, event.clientY).matrixTransform(overlay.getScreenCTM().inverse());
      move(handle, to.x, to.y);
    };
    circle.onkeydown = event => {
      const step = {ArrowLeft: [-4, 0], ArrowRight: [4, 0], ArrowUp: [0, -4], ArrowDown: [0, 4]}[event.key];
      if (!step) return;
      event.preventDefault();
      move(handle, handle.x + step[0], handle.y + step[1]);
    };
  });
  draw();
});
