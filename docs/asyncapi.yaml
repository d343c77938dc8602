asyncapi: 3.0.0
info:
  title: Windfall's public topics
  version: 1.1.0
  description: >-
    The addresses have the default prefix. Incoming messages need no headers. Outgoing ones carry CloudEvents headers in
    binary mode, and may be delivered more than once. Readers must ignore keys that they do not know.
defaultContentType: application/json

channels:
  observations:
    address: windfall.market.observations
    description: New or corrected hours. The key is the market's id. With the header windfall_confirmed set to true, no value is held back.
    messages:
      message: {payload: {$ref: schemas/observations.schema.json}}
  models:
    address: windfall.market.models
    description: Compacted. The key is the market's id; a tombstone says that it was deleted.
    messages:
      message: {headers: {$ref: '#/components/schemas/cloudEvent'}, payload: {$ref: schemas/market-model.schema.json}}
  valuationRequests:
    address: windfall.valuation.requests
    description: A project, as JSON or YAML. The key is the run's id.
    messages:
      message: {payload: {$ref: schemas/project.schema.json}}
  valuationProgress:
    address: windfall.valuation.progress
    description: The key is the run's id.
    messages:
      message: {headers: {$ref: '#/components/schemas/cloudEvent'}, payload: {$ref: schemas/progress.schema.json}}
  valuationResults:
    address: windfall.valuation.results
    description: Compacted. A summary of the result, with its result_url; a tombstone when the run is deleted.
    messages:
      message: {headers: {$ref: '#/components/schemas/cloudEvent'}, payload: {$ref: schemas/valuation-result.schema.json}}
  optionRequests:
    address: windfall.options.requests
    description: An option file, as JSON or YAML. The key is the run's id.
    messages:
      message: {payload: {$ref: schemas/option.schema.json}}
  optionResults:
    address: windfall.options.results
    description: Compacted. A summary of the result, with its result_url; a tombstone when the run is deleted.
    messages:
      message: {headers: {$ref: '#/components/schemas/cloudEvent'}, payload: {$ref: schemas/option-result.schema.json}}
  deadLetters:
    address: windfall.dead-letters
    description: The original key and bytes of a message that could not be handled.
    messages:
      message: {contentType: application/octet-stream, headers: {$ref: '#/components/schemas/deadLetter'}}

operations:
  takeObservations: {action: receive, channel: {$ref: '#/channels/observations'}}
  takeValuations: {action: receive, channel: {$ref: '#/channels/valuationRequests'}}
  takeOptions: {action: receive, channel: {$ref: '#/channels/optionRequests'}}
  publishModels: {action: send, channel: {$ref: '#/channels/models'}}
  publishProgress: {action: send, channel: {$ref: '#/channels/valuationProgress'}}
  publishValuations: {action: send, channel: {$ref: '#/channels/valuationResults'}}
  publishOptions: {action: send, channel: {$ref: '#/channels/optionResults'}}
  publishDeadLetters: {action: send, channel: {$ref: '#/channels/deadLetters'}}

components:
  schemas:
    cloudEvent:
      type: object
      required: [ce_specversion, ce_id, ce_source, ce_type, ce_subject, ce_time]
      properties:
        ce_id: {type: string, description: The same on a repeat after a crash.}
        ce_type: {type: string, description: 'The default address, with .deleted after it on a tombstone.'}
        traceparent: {type: string, description: Where tracing is on.}
    deadLetter:
      type: object
      required: [windfall_topic, windfall_partition, windfall_offset, windfall_cause]
      properties:
        windfall_held: {type: string, description: Present if the body has the observations of the original that look wrong. The rest is stored.}
        windfall_truncated: {type: string, description: Present if the original was too large to keep whole.}
