"""Sends one change and prints what became of it. Needs pika: python3 send.py amqp://user:password@host"""
import json
import os
import sys
import uuid

import pika

command = {
    "requestId": str(uuid.uuid4()),
    "model": "bicycles",
    "scenario": "base",
    "reason": "Overtime",
    "changes": [{"type": "setRhs", "constraint": "welding", "value": 470}],
}
headers = {"api-key": os.environ["SCENARIOS_KEY"]} if "SCENARIOS_KEY" in os.environ else {}

with pika.BlockingConnection(pika.URLParameters(sys.argv[1])) as connection:
    channel = connection.channel()
    channel.confirm_delivery()

    # A real system binds a durable queue once, so that it also hears what happens while it is down.
    answers = channel.queue_declare("", exclusive=True).method.queue
    channel.queue_bind(answers, "scenarios.revision-solved")
    channel.queue_bind(answers, "scenarios.changes-rejected")
    channel.basic_publish("", "scenarios.apply-changes", json.dumps(command), pika.BasicProperties(delivery_mode=2, headers=headers), mandatory=True)

    for _, _, body in channel.consume(answers, auto_ack=True):
        answer = json.loads(body)
        if answer["requestId"] == command["requestId"]:
            break

if "solve" not in answer:
    sys.exit(answer["detail"])
print(f"Revision {answer['revision']}: {answer['solve']['status']}, {answer['solve']['objective']}")
