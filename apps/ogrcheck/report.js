"use strict";
// Zooms and pans each map, and lights up what the chosen problem is about. The page and its links work without this.
for (const figure of document.querySelectorAll("figure")) {
  const svg = figure.querySelector("svg");
  const map = svg.querySelector(".map");
  const bar = svg.querySelector(".scale-bar");
  const page = svg.viewBox.baseVal;
  const middle = {x: page.width / 2, y: page.height / 2};
  let view = {x: 0, y: 0, zoom: 1};

  const show = (next) => {
    view = next;
    map.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.zoom})`);
    map.style.setProperty("--unzoom", 1 / view.zoom);
    for (const group of map.querySelectorAll(".dimensions")) {
      group.classList.toggle("shown", view.zoom >= Number(group.dataset.zoom));
    }
    const scale = bar.dataset.scale * view.zoom;
    const power = 10 ** Math.floor(Math.log10(150 / scale));
    const length = power * ([5, 2].find((step) => step * power * scale <= 150) ?? 1);
    bar.querySelector("path").setAttribute("d", `M0 -6V0H${length * scale}V-6`);
    bar.querySelector("text").textContent = `${Number(length.toPrecision(1))} ${bar.dataset.unit}`;
  };
  const zoomAbout = (point, wanted) => {
    const factor = Math.min(Math.max(view.zoom * wanted, 0.25), 2000) / view.zoom;
    show({x: point.x + (view.x - point.x) * factor, y: point.y + (view.y - point.y) * factor, zoom: view.zoom * factor});
  };
  const showAll = () => show({x: 0, y: 0, zoom: 1});
  const onPage = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());

  svg.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomAbout(onPage(event), event.deltaY < 0 ? 1.25 : 0.8);
  }, {passive: false});
  let last = null;
  svg.addEventListener("pointerdown", (event) => { last = onPage(event); });
  svg.addEventListener("pointermove", (event) => {
    if (!last || event.buttons !== 1) return;
    const now = onPage(event);
    show({...view, x: view.x + now.x - last.x, y: view.y + now.y - last.y});
    last = now;
  });
  const [zoomIn, zoomOut, all] = figure.querySelectorAll("button");
  zoomIn.addEventListener("click", () => zoomAbout(middle, 2));
  zoomOut.addEventListener("click", () => zoomAbout(middle, 0.5));
  all.addEventListener("click", showAll);
  addEventListener("beforeprint", showAll);

  const showTarget = () => {
    // The target is a problem's marker or its row: #m1-3 or #p1-3.
    const chosen = /^#[mp](.*)/.exec(location.hash)?.[1];
    for (const path of map.querySelectorAll(".highlight")) {
      path.classList.toggle("lit", path.dataset.problems.split(" ").includes(chosen));
    }
    const marker = svg.querySelector(".marker:target > g");
    if (!marker) return;
    const place = marker.transform.baseVal[0].matrix;
    const zoom = Math.max(view.zoom, 3);
    show({x: middle.x - place.e * zoom, y: middle.y - place.f * zoom, zoom});
    figure.scrollIntoView({block: "center"});
  };
  addEventListener("hashchange", showTarget);
  addEventListener("load", showTarget);
}
