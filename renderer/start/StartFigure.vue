<template>
  <svg viewBox="0 0 640 150" aria-hidden="true">
    <defs>
      <linearGradient id="turned" x2="0" y2="1">
        <stop offset="0" stop-color="#7f8b9c" />
        <stop offset="0.28" stop-color="#dbe2ec" />
        <stop offset="0.6" stop-color="#a3aebd" />
        <stop offset="1" stop-color="#5b6676" />
      </linearGradient>
    </defs>
    <!-- One shaft: drawn on the left of the rule, and solid on its right. -->
    <path class="outline" d="M320 20H290V120H320M290 32H180V108H290M180 42H25L20 47V93L25 98H180M25 42V98" />
    <path class="outline" d="M60 60h70a10 10 0 0 1 0 20H60a10 10 0 0 1 0-20Z" />
    <circle class="outline" cx="236" cy="70" r="9" />
    <path class="centre" d="M4 70H320M236 55V85" />
    <path class="size" d="M20 100V142M180 112V142M20 136H180" />
    <path class="arrow" d="m20 136 9-2v4ZM180 136l-9-2v4Z" />
    <text x="100" y="131">80</text>
    <g class="solid">
      <path d="M320 20h40v100h-40Z" />
      <path d="M360 32h110v76H360Z" />
      <path d="M478 44h137v52H478Z" />
    </g>
    <path class="groove" d="M470 48h8v44h-8Z" />
    <path class="chamfer" d="m615 44 5 5v42l-5 5Z" />
    <path class="keyway" d="M515 61h66a9 9 0 0 1 0 18H515a9 9 0 0 1 0-18Z" />
    <path class="rule" d="M320 2V146" />
  </svg>
</template>

<style scoped>
path,
circle {
  fill: none;
  stroke-linejoin: round;
}
.outline {
  stroke: var(--text);
  stroke-width: 1.5;
}
.centre {
  stroke: var(--faint);
  stroke-dasharray: 14 3 2 3;
  stroke-width: 0.8;
}
.size {
  stroke: var(--faint);
  stroke-width: 0.8;
}
.arrow,
text {
  fill: var(--muted);
  font-size: 11px;
  text-anchor: middle;
}
.solid path,
.groove,
.chamfer,
.keyway {
  fill: url(#turned);
  stroke: #2b3340;
  stroke-width: 0.8;
}
.groove {
  fill: #c9708e;
}
.chamfer {
  fill: #9680cf;
}
.keyway {
  fill: #e09c3e;
}
.rule {
  stroke: var(--accent);
  stroke-width: 1.5;
}
</style>
