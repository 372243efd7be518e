version: 1

activity:
  pack: forum

review:
  facts:
    post_deleted: Posts that moderators removed
  appeals:
    how: Send your side of the story to /me/appeal.
