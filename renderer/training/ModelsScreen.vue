<script setup lang="ts">
import { computed } from 'vue';
import type { ModelRow } from '../../electron/service/api.ts';
import { tally, useQueue } from '../annotate/queue.ts';
import { run } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import AppIcon from '../design/AppIcon.vue';
import EmptyState from '../design/EmptyState.vue';
import PanelSection from '../design/PanelSection.vue';
import { counted, formatDate, formatShare } from '../design/wording.ts';
import { offerFile } from '../shell/files.ts';
import { tell } from '../shell/notices.ts';
import { service } from '../shell/service.ts';
import ModelReport from './ModelReport.vue';
import { active, inTraining, models, refusal, shownModel, viewed } from './models.ts';
import { sourcesOf, subjectsOf } from './subjects.ts';
import TrainingRun from './TrainingRun.vue';

const ORIGINS = {
  shipped:
    'It was trained on generated drawings. Convert, correct or label a few of your own and train: the new model starts from this one, and learns your office’s conventions.',
  imported: 'It came from a file, and has not been measured on this project’s labels.',
  trained: 'It has not been measured on this project’s labels.',
};

const earlier = computed(() => shownModel.value && active.value && shownModel.value.id < active.value.id);

const particularsOf = ({ metrics, origin, created }: ModelRow): string =>
  [
    metrics && formatShare(subjectsOf(metrics)[0].trained.accuracy, 1),
    created ? formatDate(created) : origin === 'shipped' && 'Comes with Orthosolid',
  ]
    .filter(Boolean)
    .join(' · ');

async function activate({ id, name }: ModelRow): Promise<void> {
  viewed.value = id;
  await service.call('activateModel', id);
  tell({
    text: `${name} is active. The drawings that it has a say in are outdated.`,
    tone: 'good',
    action: { title: 'Convert them', run: () => run('convertAll') },
  });
}

async function exportModel({ id }: ModelRow): Promise<void> {
  offerFile(await service.call('exportModel', id));
}

useQueue();
</script>

<template>
  <div class="models grow">
    <aside class="column">
      <PanelSection title="Your labels">
        <p class="remark">
          {{
            tally.loops
              ? `${counted(tally.loops, 'loop')} in ${counted(tally.drawings, 'drawing')}`
              : 'None yet'
          }}
        </p>
        <p class="remark muted small">
          Verified and accepted drawings, and the roles that you corrected, teach it to read your sheets.
        </p>
        <div class="row remark">
          <CommandButton class="grow" command="train" look="button primary" />
        </div>
        <div class="row remark">
          <CommandButton class="grow" command="importLabels" look="button" text="Import…" />
          <CommandButton class="grow" command="exportLabels" look="button" text="Export" />
        </div>
      </PanelSection>
      <PanelSection title="Models" :count="models.length" class="column grow">
        <template #actions><CommandButton command="importModel" text="Import…" /></template>
        <div class="scroll" role="listbox" aria-label="Models">
          <button
            v-for="model in models"
            :key="model.id"
            class="item"
            role="option"
            :aria-selected="model === shownModel && !inTraining"
            @click="[viewed, refusal] = [model.id, null]"
          >
            <span class="grow">
              <span class="line clip">{{ model.name }}</span>
              <span class="line muted clip small">{{ particularsOf(model) }}</span>
            </span>
            <span v-if="model.active" class="toned small active" data-tone="good">Active</span>
          </button>
        </div>
      </PanelSection>
    </aside>
    <div class="column grow">
      <TrainingRun v-if="inTraining" />
      <EmptyState
        v-else-if="refusal"
        role="alert"
        icon="review"
        tone="doubt"
        title="No model could be trained"
        :text="refusal"
      >
        <CommandButton command="go.annotate" look="button primary" text="Label drawings" />
      </EmptyState>
      <template v-else-if="shownModel">
        <header class="toolbar">
          <h1 class="clip">{{ shownModel.name }}</h1>
          <span class="grow muted clip">
            <template v-if="shownModel.metrics"> From {{ sourcesOf(shownModel.metrics) }} </template>
          </span>
          <button class="button" @click="exportModel(shownModel)"><AppIcon name="save" />Export model</button>
          <button v-if="!shownModel.active" class="button primary" @click="activate(shownModel)">
            <AppIcon :name="earlier ? 'undo' : 'tick'" />{{ earlier ? 'Roll back to this' : 'Activate' }}
          </button>
        </header>
        <div v-if="shownModel.metrics" class="body scroll column grow">
          <ModelReport :metrics="shownModel.metrics" />
        </div>
        <EmptyState
          v-else
          icon="model"
          title="This model reads a sheet’s strokes and views, and names a shaft’s loops"
          :text="ORIGINS[shownModel.origin]"
        >
          <CommandButton command="go.annotate" look="button" text="Label drawings" />
        </EmptyState>
      </template>
    </div>
  </div>
</template>

<style scoped>
.models {
  display: flex;
  min-height: 0;
}
aside {
  flex: 0 0 232px;
  border-right: 1px solid var(--rule);
}
.remark {
  padding-top: 0;
}
.remark > .grow {
  flex: 1;
}
.item {
  height: 42px;
}
.line {
  display: block;
}
.small {
  font-size: 11.5px;
}
.active {
  font-weight: 550;
}
.toolbar {
  padding-left: 16px;
}
h1 {
  margin-right: 6px;
  font-size: 13.5px;
}
.body {
  gap: 12px;
  padding: 16px;
}
</style>
