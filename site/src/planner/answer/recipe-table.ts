// One period's recipes. Only a plan with blends loads this.
import type { PlanResult, Problem } from "@lotwise/shared";
import { type RecipeLine, recipeWords } from "@lotwise/shared/recipes";
import { formatTotal } from "@lotwise/shared/words";
import { html, LitElement, nothing } from "lit";
import { when } from "./format.ts";

function row({ name, quantity, value, limits, reason }: RecipeLine) {
  return html`<tr><td>${quantity ? name : `Mean ${name}`}</td><td class="n">${quantity}</td><td class="n">${value}</td><td>${limits}</td></tr>
    ${reason ? html`<tr><td colspan="4" class="why">${reason}</td></tr>` : nothing}`;
}

export class RecipeTable extends LitElement {
  static override properties = { plan: { attribute: false }, problem: { attribute: false }, period: { state: true } };
  declare plan: PlanResult;
  declare problem: Problem;
  /** Counted from 0. */
  declare period: number | undefined;

  /** It takes the planner's styles. */
  override createRenderRoot() {
    return this;
  }

  override render() {
    const { blends = [], periods, dates, usualRecipes, currency } = this.plan;
    const period = Math.min(this.period ?? 0, periods.length - 1);
    const recipes = recipeWords(blends, this.problem)(period);
    const choose = ({ target }: Event) => {
      this.period = (target as HTMLSelectElement).selectedIndex;
    };
    const table = html`<table>
      <thead><tr><th>Ingredient</th><th class="n">Quantity</th><th class="n">Share</th><th>Limits</th></tr></thead>
      ${recipes.map(
        ({ product, quantity, options, qualities }) => html`<tbody class="first">
          <tr><th colspan="4" scope="rowgroup"><b>${product}</b>, ${quantity}</th></tr>${[...options, ...qualities].map(row)}</tbody>`,
      )}</table>`;
    return html`<p><label><b>Recipes for</b> <select @change=${choose}>${periods.map(
      (label, n) => html`<option .selected=${n === period}>${when(label, dates?.[n])}</option>`,
    )}</select></label></p>
      ${recipes.length > 0 ? html`<div class="scroll" role="group" tabindex="0" aria-label="Recipes">${table}</div>` : html`<p>Nothing is blended then.</p>`}
      ${usualRecipes && usualRecipes.saving > 0 ? html`<p class="why">The plan saves ${formatTotal(usualRecipes.saving, currency)} against keeping to the usual recipes.</p>` : nothing}`;
  }
}

customElements.define("lotwise-recipes", RecipeTable);
